using System;
#if AUDIT
using System.Text;

namespace Shop
{
    class Cart { Guid id; StringBuilder log; }
}
#endif
