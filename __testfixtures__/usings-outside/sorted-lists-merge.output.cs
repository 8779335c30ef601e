using System;
using System.IO;
using System.Text;
using System.Threading;
using static System.Math;

namespace Shop
{
    class Cart { }
}
