// Copyright (c) Example.

namespace Shop.Orders
{
    using System;
    using Models;

    class Order { Guid id; Item item; }
}
