using Microsoft.Win32;
using global::System;
using System.Text; // builders