using System;

using System.Text;

namespace Shop
{
    using System.IO;

    class Cart { }
}
