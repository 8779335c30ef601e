using System;

namespace Shop.Orders
{
    class Cart { int size = System.Math.Abs(-2); Guid id; }
}
