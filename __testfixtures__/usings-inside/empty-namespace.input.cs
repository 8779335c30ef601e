using System;

namespace Shop
{
}
