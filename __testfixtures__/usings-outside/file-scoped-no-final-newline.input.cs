namespace Shop;

using System;