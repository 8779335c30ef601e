using System;

Console.WriteLine(new Shop.Cart());

namespace Shop
{
    using System.Text;

    class Cart { Guid id; StringBuilder notes; }
}
