using System;
#pragma warning disable CS0618
using Zone = System.TimeZone;
#pragma warning restore CS0618

#pragma warning disable 618, 1591

namespace Shop
{
    class Cart { Zone zone; }
}
