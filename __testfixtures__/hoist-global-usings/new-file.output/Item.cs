// Copyright (c) Example.

namespace Shop.Models;

class Item { }
