namespace Shop.Orders;

using System;

public static class Tax
{
    public static decimal On(decimal net) => Math.Round(net * 0.19m, 2);
}
