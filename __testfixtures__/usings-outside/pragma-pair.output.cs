using System;
#pragma warning disable CS0618
using Zone = System.TimeZone;
#pragma warning restore CS0618

namespace Shop
{
    class Cart { Guid id; }
}
