// Copyright (c) Example.

#nullable disable

using System;
#if LINQ
using System.Linq;
#else
// Nothing to import.
#endif

// Text.

using System.Text; /* builders */
// ReSharper disable InconsistentNaming

namespace Shop
{
	/// <summary>A cart.</summary>
	class Cart
	{
		Guid id;
	}
}
