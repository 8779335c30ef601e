using Ids = global::System.Collections.Generic.List<global::System.Guid>;

namespace Shop
{
    class Cart { global::System.Guid id = global::System.Guid.Empty; Ids others; }
}
