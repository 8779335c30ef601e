#if CLIENT
namespace Shop.Client;
#elif SERVER
namespace Shop.Server;
#endif

using System;

class Cart { Guid id; }
