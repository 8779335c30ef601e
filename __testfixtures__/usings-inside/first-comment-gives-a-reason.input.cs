// Needed for Guid.
using System;

namespace Shop
{
    class Cart { Guid id; }
}
