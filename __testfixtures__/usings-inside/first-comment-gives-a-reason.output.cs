namespace Shop
{
    // Needed for Guid.
    using System;

    class Cart { Guid id; }
}
