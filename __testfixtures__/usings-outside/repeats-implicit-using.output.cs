using System;
using System.Text;

namespace Shop
{
    class Cart { Guid id; }
}
