namespace Shop
{
#if false
    using Old.Things;
#endif
    using System;

    class Cart { Guid id; }
}
