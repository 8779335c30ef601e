// Cart.cs: part of the shop.
namespace Shop {
  using System;
  using System.Text;

  class Cart {
    Guid id;
  }
}
