// Licence

using System.Linq;
using static System.Math;
using Id = System.Guid;

namespace Shop;

class Cart { Id id; int size = Abs("ab".Count()); }
