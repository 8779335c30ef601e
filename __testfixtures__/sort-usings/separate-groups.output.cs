using System;
using System.Text;

using Microsoft.Win32;

using static System.Math;

using Id = System.Guid;
