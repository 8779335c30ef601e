using System; // for Guid
using System.IO; // streams
// paths

namespace Shop
{
    class Cart { Guid id; }
}
