using Grid = int[,];
using Id = System.Guid;
using Point = (int X, int Y);
using System.Threading;
#if LEGACY
using Size = System.Int32;
#else
using Size = System.Int64;
#endif

class Probe
{
    Grid[] grids;
    string name = nameof(Id);
    object point = new Point(1, 2);
    System.Timers.Timer timer;
    Size size;
}
