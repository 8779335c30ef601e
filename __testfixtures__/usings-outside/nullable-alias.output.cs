using System;
using System.Text;
#nullable enable
using Names = System.Collections.Generic.List<string?>;
#nullable restore

#nullable enable

namespace Shop
{
    public class Cart { public Names? Names; }
}
