global using System.IO;

namespace Shop
{
    using System.IO;
    using System.Text;

    class Cart { }
}
