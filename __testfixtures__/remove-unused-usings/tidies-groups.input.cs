// Copyright (c) Example.

#region Usings
using System.IO;
#endregion

using System; // for Guid
using System.Net; // not any more
#if LEGACY
using System.Collections;
#else
using System.Text;
#endif
#if AUDIT
using System.Diagnostics;
#else
using System.Threading;
#endif

class Cart
{
    Guid id;
#if !LEGACY
    StringBuilder notes;
#endif
#if AUDIT
    Stopwatch watch;
#endif
}
