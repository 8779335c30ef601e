using System;
using Pair = System.Collections.Generic.KeyValuePair<
    string,
    int>;

namespace Shop;
class Cart { Guid id; Pair pair; }
