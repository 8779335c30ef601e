namespace Shop.Orders
{
    using System;
    using System.IO;

    class Cart { String name; Stream data; }
}
