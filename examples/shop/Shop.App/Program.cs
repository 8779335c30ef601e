namespace Shop.App
{
    using System;
    using Orders;

    internal static class Program
    {
        private static void Main()
        {
            var cart = new Cart { Items = { new(Guid.NewGuid(), "Kettle", 24.99m) } };
            Console.WriteLine($"{cart.Total} plus {Tax.On(cart.Total)} tax");
        }
    }
}
