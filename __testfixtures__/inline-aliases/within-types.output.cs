using System.Collections.Generic;

class Probe
{
    int?[] counts = new int?[2];
    List<(int X, int Y)> pairs;
}
