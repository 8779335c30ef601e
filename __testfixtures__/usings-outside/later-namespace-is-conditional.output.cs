using System;
#if AUDIT
using System.Text;
#endif

namespace Shop
{
    class Cart { Guid id; }
}

#if AUDIT
namespace Audit
{
    class Log { StringBuilder lines; }
}
#endif
