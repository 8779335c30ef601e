global using System.IO;

using System.Text;

namespace Shop
{
    class Cart { }
}
