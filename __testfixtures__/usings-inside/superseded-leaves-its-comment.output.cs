namespace Shop;

using System.Text;
#if A
// Only for A.
#endif
