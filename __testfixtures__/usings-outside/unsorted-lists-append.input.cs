using System.Text;
using System;

namespace Shop
{
    using System.IO;

    class Cart { }
}
