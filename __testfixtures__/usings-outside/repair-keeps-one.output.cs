using System;

namespace Shop.Orders
{
    using Vendor;

    class Cart { Guid id; string text = "a".Describe(); }
}
