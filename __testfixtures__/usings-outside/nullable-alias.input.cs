using System;

#nullable enable

namespace Shop
{
    using System.Text;
    using Names = System.Collections.Generic.List<string?>;

    public class Cart { public Names? Names; }
}
