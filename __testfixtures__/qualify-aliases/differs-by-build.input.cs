#if TIMERS
using System.Timers;
#else
using System.Threading;
#endif

namespace Shop
{
    using Clock = Timer;
}
