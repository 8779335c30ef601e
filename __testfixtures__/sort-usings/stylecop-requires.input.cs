using System;
using Kit;
using Microsoft.Win32;
using Id = System.Guid;
