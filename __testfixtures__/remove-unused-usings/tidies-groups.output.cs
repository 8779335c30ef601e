// Copyright (c) Example.

using System; // for Guid
#if !LEGACY
using System.Text;
#endif
#if AUDIT
using System.Diagnostics;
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
