namespace Shop.Orders
{
    using System;

    using Models;

    class Cart { Guid id; Item item; }
}
