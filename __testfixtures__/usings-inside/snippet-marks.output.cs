namespace Shop;

// <imports>
using System;

// </imports>

class Cart { Guid id; }
