#if A
using System.Text;
#endif
using System;
using System.IO;
#if B
#if !A
using System.Text;
#endif
#endif

namespace Shop
{
    class Cart { }
}
