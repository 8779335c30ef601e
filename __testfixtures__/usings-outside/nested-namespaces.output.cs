using System.Collections.Generic;
using System;
using Ids = System.Collections.Generic.List<int>;

namespace Shop
{
    namespace Orders
    {
        class Cart { Guid id; Ids ids; }
    }
}
