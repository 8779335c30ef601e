namespace Shop
{
    using System.Collections.Generic;

    namespace Orders
    {
        using System;
        using Ids = List<int>;

        class Cart { Guid id; Ids ids; }
    }
}
