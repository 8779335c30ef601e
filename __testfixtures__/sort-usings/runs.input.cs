// Copyright (c) Example.
global using System.Text;
global using System.IO;
using System.Threading; // locks
// For Guid.
using System;
#if LINQ
using System.Linq;
using System.Collections;
#endif
using System.Net;
using System.Buffers;

using B = System.Byte;
using a = System.Array;
