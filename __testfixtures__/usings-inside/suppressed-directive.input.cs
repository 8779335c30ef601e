#pragma warning disable SA1200
using System;
#pragma warning restore SA1200
using System.Text;

namespace Shop
{
    class Cart { Guid id; StringBuilder notes; }
}
