// <imports>
using System;

// </imports>

namespace Shop;

class Cart { Guid id; }
