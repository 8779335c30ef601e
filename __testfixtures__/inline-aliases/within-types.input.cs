using System.Collections.Generic;
using Count = int?;
using Lists = System.Collections.Generic;
using Pair = (int X, int Y);

class Probe
{
    Count[] counts = new Count[2];
    Lists.List<Pair> pairs;
}
