#define LOUD

using System;

#pragma warning disable IDE0130
namespace Shop
#pragma warning restore IDE0130
{
    class Cart { Guid id; }
}
