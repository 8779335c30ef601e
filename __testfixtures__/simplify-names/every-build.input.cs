using System;
using System.Threading;
#if LEGACY
using System.Timers;
#endif

namespace Shop
{
    /// <summary>See <see cref="System.Threading.Thread.Sleep(System.TimeSpan)"/>.</summary>
    [System.Serializable]
    class Probe
    {
        static int Zero() => 0;
        System.Threading.Timer timer;
        global::System.Collections.Generic.List<global::System.Guid> ids;
        int count = Shop.Probe.Zero();

        void Print(string Console) => System.Console.Write(Console);

        void Check(object x) => System.ArgumentNullException.ThrowIfNull(System.Environment.NewLine);

#pragma warning disable IDE0001
        System.Guid id;
    }
}
