using System;
using System.IO; // streams

namespace Shop
{
    using System; // for Guid
    using System.IO; // paths

    class Cart { Guid id; }
}
