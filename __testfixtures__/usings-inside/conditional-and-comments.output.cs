// Copyright (c) Example.

#nullable disable

// ReSharper disable InconsistentNaming

namespace Shop
{
	using System;
#if LINQ
	using System.Linq;
#else
	// Nothing to import.
#endif

	// Text.

	using System.Text; /* builders */

	/// <summary>A cart.</summary>
	class Cart
	{
		Guid id;
	}
}
