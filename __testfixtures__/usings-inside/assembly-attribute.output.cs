using System.Runtime.CompilerServices;

[assembly: InternalsVisibleTo("Shop.Tests")]

namespace Shop
{
    using System;
    using System.Text;

    class Cart { Guid id; StringBuilder notes; }
}
