#if !LEGACY
namespace Shop
{
    using System;

    class Cart { Guid id; }
}
#endif
