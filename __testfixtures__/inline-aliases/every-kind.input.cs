using System.Collections.Generic;
using Files = System.IO;
using Id = int;
using Items = System.Collections.Generic.List<Shop.Item>;
using Old = System.ObsoleteAttribute;
using Point = (int X, int Y);
using Row = string[];

namespace Shop
{
    using Table = Dictionary<Id, Items>;

    class Item { }

    /// <summary><see cref="Files.File"/>, <see cref="Items"/>, <see cref="Take(Items)"/></summary>
    [Old]
    class Probe
    {
        Table table = new Table();
        List<Items> lists;
        Items.Enumerator cursor;
        Point? origin;
        Row row;
        string folder = Files::Path.GetTempPath();

        bool Take(Items items) => items is Items;
    }
}
