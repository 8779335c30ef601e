namespace Shop.Orders
{
    using System;

    class Cart { int size = Math.Abs(-2); }
}
