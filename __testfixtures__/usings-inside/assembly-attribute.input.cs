using System;
using System.Runtime.CompilerServices;
using System.Text;

[assembly: InternalsVisibleTo("Shop.Tests")]

namespace Shop
{
    class Cart { Guid id; StringBuilder notes; }
}
