using System;

namespace Shop.Orders
{
    using Models;
    using Stamp = System.DateTime;
#if LISTS
    using Items = System.Nullable<System.DateTime>;
#endif
}
