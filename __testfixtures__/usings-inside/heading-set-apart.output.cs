// Copyright (c) Example.

namespace Shop
{
    // Framework imports

    using System;

    class Cart { Guid id; }
}
