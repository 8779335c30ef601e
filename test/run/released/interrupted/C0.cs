namespace Shop.Orders
{
    class C0 { StringBuilder text; }
}
