#if MODERN
namespace Shop;

class Cart { }
#else
namespace Shop.Legacy;

class Cart { }
#endif
