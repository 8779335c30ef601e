namespace Shop
{
    class Cart
    {
    }
}
