namespace Shop.Orders
{
    using System.Collections.Generic;
    using System.Linq;
    using Catalog;

    public class Cart
    {
        public List<Product> Items { get; } = [];

        public decimal Total => Items.Sum(item => item.Price);
    }
}
