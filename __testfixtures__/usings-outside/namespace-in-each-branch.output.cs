// Copyright (c) Example.

#if MODERN
using System.Text;

namespace Shop
{
    class Cart { StringBuilder notes; }
}
#else
using System.IO;

namespace Shop.Legacy
{
    class Cart { Stream notes; }
}
#endif
