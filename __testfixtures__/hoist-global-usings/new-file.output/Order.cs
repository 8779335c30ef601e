// Copyright (c) Example.

namespace Shop.Orders
{
    class Order { Guid id; Item item; }
}
