using System;
using System.Text;
using System.Threading;

using Acme;

using Vendor.Parts;
using Vendor.Tools;

namespace Shop
{
    class Cart { }
}
