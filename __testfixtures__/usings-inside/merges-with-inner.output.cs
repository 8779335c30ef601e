namespace Shop
{
    using System;
    using System.Text;
    using System.Threading;

    class Cart { Guid id; }
}
