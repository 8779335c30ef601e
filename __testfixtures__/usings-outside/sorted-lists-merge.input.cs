using System;
using System.Text;

namespace Shop
{
    using System.IO;
    using System.Threading;
    using static System.Math;

    class Cart { }
}
