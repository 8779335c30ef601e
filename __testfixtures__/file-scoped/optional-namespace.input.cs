#if NAMESPACED
namespace Shop
{
#endif
    class Cart { }
#if NAMESPACED
}
#endif
