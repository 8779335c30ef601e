namespace Shop
{
    using System;
    using System.IO; // sharpshift-ignore

    class Cart { string text = "// sharpshift-ignore"; }
}
