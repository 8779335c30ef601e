using System;

#if CLIENT
namespace Shop.Client;
#elif SERVER
namespace Shop.Server;
#endif

class Cart { Guid id; }
