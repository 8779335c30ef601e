using System;

namespace Shop;