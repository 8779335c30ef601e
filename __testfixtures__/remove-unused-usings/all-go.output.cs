namespace Shop
{
    class Cart { }
}
