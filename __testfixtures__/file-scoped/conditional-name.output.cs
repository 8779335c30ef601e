#if VENDORED
namespace Shop.Internal;
#else
namespace Shop;
#endif

class Cart { }
