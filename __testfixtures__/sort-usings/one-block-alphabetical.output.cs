using global::System;
using Microsoft.Win32;
using System.Text; // builders