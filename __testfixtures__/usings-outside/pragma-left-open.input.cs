using System;

#pragma warning disable 618, 1591

namespace Shop
{
    using Zone = System.TimeZone;

    class Cart { Zone zone; }
}
