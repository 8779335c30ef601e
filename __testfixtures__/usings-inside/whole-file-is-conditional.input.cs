#if !LEGACY
using System;

namespace Shop
{
    class Cart { Guid id; }
}
#endif
