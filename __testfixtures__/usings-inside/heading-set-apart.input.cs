// Copyright (c) Example.

// Framework imports

using System;

namespace Shop
{
    class Cart { Guid id; }
}
