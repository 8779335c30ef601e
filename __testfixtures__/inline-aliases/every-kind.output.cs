using System.Collections.Generic;

namespace Shop
{
    class Item { }

    /// <summary><see cref="System.IO.File"/>, <see cref="List{T}"/>, <see cref="Take(List{Item})"/></summary>
    [System.Obsolete]
    class Probe
    {
        Dictionary<int, List<Item>> table = new Dictionary<int, List<Item>>();
        List<List<Item>> lists;
        List<Item>.Enumerator cursor;
        (int X, int Y)? origin;
        string[] row;
        string folder = System.IO.Path.GetTempPath();

        bool Take(List<Item> items) => items is List<Item>;
    }
}
