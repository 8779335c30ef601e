using System;

namespace Shop.Orders
{
    using Models;

    class Cart { Guid id; Item item; }
}
