// Copyright (c) Example.

#if IDS
using System;
#endif

namespace Shop.Models;

class Item { }
