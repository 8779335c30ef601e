using System;
using System.Threading;
#if LEGACY
using System.Timers;
#endif

namespace Shop
{
    /// <summary>See <see cref="Thread.Sleep(TimeSpan)"/>.</summary>
    [Serializable]
    class Probe
    {
        static int Zero() => 0;
        System.Threading.Timer timer;
        System.Collections.Generic.List<Guid> ids;
        int count = Zero();

        void Print(string Console) => System.Console.Write(Console);

        void Check(object x) => ArgumentNullException.ThrowIfNull(System.Environment.NewLine);

#pragma warning disable IDE0001
        System.Guid id;
    }
}
