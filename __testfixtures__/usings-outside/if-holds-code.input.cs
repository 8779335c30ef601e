namespace Shop
{
    using System;
#if AUDIT
    using System.Text;

    class Audit { StringBuilder log; }
#else
    using System.IO;

    class Audit { Stream log; }
#endif
}
