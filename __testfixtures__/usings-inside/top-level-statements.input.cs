using System;
using System.Text;

Console.WriteLine(new Shop.Cart());

namespace Shop
{
    class Cart { Guid id; StringBuilder notes; }
}
