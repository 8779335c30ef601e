namespace Shop
{
    using System;

    class Cart { Guid id; }
}

#if AUDIT
namespace Audit
{
    using System;
    using System.Text;

    class Log { StringBuilder lines; }
}
#endif
