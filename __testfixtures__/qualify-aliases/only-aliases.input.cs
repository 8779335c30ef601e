using System;

namespace Shop.Orders
{
    using Models;
    using Stamp = DateTime;
#if LISTS
    using Items = Nullable<DateTime>;
#endif
}
