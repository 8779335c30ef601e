namespace Shop.Orders
{
    using Rates;

    class Tax
    {
        static object Rate() => Math.Abs(-2);
    }
}
