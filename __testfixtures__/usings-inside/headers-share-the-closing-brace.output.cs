#if CLIENT
namespace Shop.Client {
    using System;
#else
namespace Shop.Server {
    using System;
#endif
    class Cart { Guid id; }
}
