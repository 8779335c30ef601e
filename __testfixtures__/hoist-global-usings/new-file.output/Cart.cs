// Copyright (c) Example.

using System.IO;

namespace Shop.Orders;

class Cart { Guid id; Item item; Stream data; }
