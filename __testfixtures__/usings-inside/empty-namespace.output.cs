namespace Shop
{
  using System;
}
