using System;

namespace Shop.Orders
{
    using Shop.Models;

    class Cart { Guid id; Item item; }
}
