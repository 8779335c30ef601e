using System;
#if !LEGACY
using Microsoft.Win32;
#endif
using static System.Math;
// A comment parts groups too.
using Id = System.Guid;
