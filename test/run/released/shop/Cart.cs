namespace Shop.Orders
{
    using System.Text;

    class Cart { StringBuilder text; }
}
