using System.IO;
using System.Linq;

namespace Shop
{
    /// <summary>Like a <see cref="Stream"/>.</summary>
    class Cart { object sizes = from n in new[] { 1 } select n + 1; }
}
