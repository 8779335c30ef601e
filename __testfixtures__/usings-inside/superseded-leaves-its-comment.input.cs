using System.Text;

namespace Shop;

#if A
using System.Text;
// Only for A.
#endif
