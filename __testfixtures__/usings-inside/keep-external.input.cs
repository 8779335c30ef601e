using System;

using Shop.Models;

namespace Shop.Orders
{
    class Cart { Guid id; Item item; }
}
