namespace Shop.Orders
{
    using System;

    class Cart { String name; Stream data; }
}
