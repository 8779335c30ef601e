#region License
// Copyright (c) Example.
#endregion

#nullable enable

// For the builder.
using System.Text;
using System; // for Guid
//using System.IO;

// The orders of the shop.
namespace Shop
{
    /// <summary>A cart.</summary>
    class Cart { Guid id; StringBuilder? notes; }
}
