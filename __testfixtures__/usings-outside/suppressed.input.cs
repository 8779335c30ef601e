#pragma warning disable IDE0065
namespace Shop
{
    using System;
}
