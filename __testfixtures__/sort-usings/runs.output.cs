// Copyright (c) Example.
global using System.IO;
global using System.Text;
// For Guid.
using System;
using System.Threading; // locks
#if LINQ
using System.Collections;
using System.Linq;
#endif
using System.Buffers;
using System.Net;
using a = System.Array;
using B = System.Byte;
