namespace Shop;

using System;
using Pair = System.Collections.Generic.KeyValuePair<
    string,
    int>;

class Cart { Guid id; Pair pair; }
