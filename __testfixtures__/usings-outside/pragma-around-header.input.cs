#define LOUD
#pragma warning disable IDE0130
namespace Shop
#pragma warning restore IDE0130
{
    using System;

    class Cart { Guid id; }
}
