// sharpshift-ignore: copied from upstream
namespace Shop
{
    using System;
}
