// Copyright (c) Example.

#if MODERN
namespace Shop
{
    using System.Text;

    class Cart { StringBuilder notes; }
}
#else
namespace Shop.Legacy
{
    using System.IO;

    class Cart { Stream notes; }
}
#endif
