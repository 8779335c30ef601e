// Copyright (c) Example.

using System;

/// <summary>The shop.</summary>
namespace Shop
{
    class Cart { Guid id; }
}
