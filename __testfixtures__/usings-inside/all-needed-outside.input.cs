using System;

namespace Shop
{
    class Cart { }
}

class Loose { Guid id; }
