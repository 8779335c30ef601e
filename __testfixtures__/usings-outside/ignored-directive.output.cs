using System;

namespace Shop
{
    using System.IO; // sharpshift-ignore

    class Cart { string text = "// sharpshift-ignore"; }
}
