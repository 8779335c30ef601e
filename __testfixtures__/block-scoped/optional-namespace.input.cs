#if NAMESPACED
namespace Shop;
#endif

class Cart { }
