using System.Text;
using System;
using System.IO;

namespace Shop
{
    class Cart { }
}
