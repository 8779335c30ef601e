#pragma warning disable SA1200
using System;
#pragma warning restore SA1200

namespace Shop
{
    using System.Text;

    class Cart { Guid id; StringBuilder notes; }
}
