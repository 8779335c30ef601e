using static System.Math;
using Microsoft.Win32;
using System.Text;

using Id = System.Guid;
using System;
