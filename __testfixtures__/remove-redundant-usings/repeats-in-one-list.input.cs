using System;
#if TEXT
using System;
#endif

class Cart { Guid id; }
