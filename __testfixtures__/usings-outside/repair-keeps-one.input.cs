namespace Shop.Orders
{
    using System;
    using Vendor;

    class Cart { Guid id; string text = "a".Describe(); }
}
