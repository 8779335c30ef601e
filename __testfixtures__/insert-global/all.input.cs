using Ids = System.Collections.Generic.List<System.Guid>;

namespace Shop
{
    class Cart { System.Guid id = System.Guid.Empty; Ids others; }
}
