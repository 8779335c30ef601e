using System;
#if WIDE
using System.Text;
#endif

namespace Shop
{
#if WIDE
    using Count = System.Int64;
#else
    using Count = System.Int32;
#endif

    class Cart { Guid id; Count count; }
}
