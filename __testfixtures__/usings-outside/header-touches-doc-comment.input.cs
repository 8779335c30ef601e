// Copyright (c) Example.
/// <summary>The shop.</summary>
namespace Shop
{
    using System;

    class Cart { Guid id; }
}
