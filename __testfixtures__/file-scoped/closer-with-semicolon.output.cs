namespace Shop;

class Cart
{
    int spaces;
}