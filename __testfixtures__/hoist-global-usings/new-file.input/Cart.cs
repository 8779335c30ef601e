// Copyright (c) Example.

using System;
using System.IO;
using Shop.Models;

namespace Shop.Orders;

class Cart { Guid id; Item item; Stream data; }
