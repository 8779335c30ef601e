#if VENDORED
namespace Shop.Internal
#else
namespace Shop
#endif
{
    using System;

    class Cart { Guid id; }
}
