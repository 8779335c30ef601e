using System; // for Guid
using System.IO;
using System.Text;

namespace Shop
{
    class Cart { Guid id; }
}

namespace Desk
{
    class Note { Guid id; StringBuilder text; }
}
