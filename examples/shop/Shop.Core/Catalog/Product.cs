namespace Shop.Catalog
{
    using System;

    public record Product(Guid Id, string Name, decimal Price);
}
