#if false
using Old.Things;
#endif
using System;

namespace Shop
{
    class Cart { Guid id; }
}
