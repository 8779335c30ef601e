using System;
using Kit;

using Microsoft.Win32;
