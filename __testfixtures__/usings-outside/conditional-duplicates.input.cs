#if A
using System.IO;
using System.Text;
#endif
using System;

namespace Shop
{
    using System.IO;
#if B
    using System;
    using System.Text;
#endif

    class Cart { }
}
