using System;

#if STRICT
#nullable enable
#endif

namespace Shop
{
    using Names = System.Collections.Generic.List<string>;

    public class Cart { public Names Names = new Names(); }
}
