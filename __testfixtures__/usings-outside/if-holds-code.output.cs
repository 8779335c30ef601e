using System;
#if AUDIT
using System.Text;
#else
using System.IO;
#endif

namespace Shop
{
#if AUDIT
    class Audit { StringBuilder log; }
#else
    class Audit { Stream log; }
#endif
}
