using System;

#if CLIENT
namespace Shop.Client {
#else
namespace Shop.Server {
#endif
    class Cart { Guid id; }
}
