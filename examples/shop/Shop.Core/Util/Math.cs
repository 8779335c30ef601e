namespace Shop;

public static class Math
{
    /// <summary>Rounds down, in the customer's favour.</summary>
    public static decimal Round(decimal amount, int decimals) => decimal.Round(amount, decimals, System.MidpointRounding.ToZero);
}
