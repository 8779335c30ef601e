#if !LEGACY
using System;

[assembly: CLSCompliant(false)]

#pragma warning disable IDE0130
namespace Shop;
#pragma warning restore IDE0130

class Cart { }
#endif
