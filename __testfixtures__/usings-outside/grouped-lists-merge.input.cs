using System;
using System.Text;

using Vendor.Tools;

namespace Shop
{
    using System.Threading;

    using Acme;

    using Vendor.Parts;

    class Cart { }
}
