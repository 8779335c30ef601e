// Cart.cs: part of the shop.
using System;
using System.Text;
namespace Shop {
  class Cart {
    Guid id;
  }
}
