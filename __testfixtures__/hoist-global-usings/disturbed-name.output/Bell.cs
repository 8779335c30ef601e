namespace Shop.Bells
{
    using System;
    using System.Timers;

    class Bell { Random random; Timer timer; }
}

namespace Shop { class Random { } }
