using System;

namespace Shop
{
    using Count =
#if WIDE
        System.Int64;
#else
        System.Int32;
#endif

    class Cart { Guid id; Count count; }
}
