#region License
// Copyright (c) Example.
#endregion

#nullable enable

// The orders of the shop.
namespace Shop
{
    // For the builder.
    using System.Text;
    using System; // for Guid
    //using System.IO;

    /// <summary>A cart.</summary>
    class Cart { Guid id; StringBuilder? notes; }
}
