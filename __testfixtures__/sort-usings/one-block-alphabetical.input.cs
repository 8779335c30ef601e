using System.Text; // builders

using global::System;
using Microsoft.Win32;