namespace Shop
{
    using System; // for Guid
    using System.IO;

    class Cart { Guid id; }
}

namespace Desk
{
    using System;
    using System.Text;

    class Note { Guid id; StringBuilder text; }
}
