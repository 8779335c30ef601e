namespace Shop;

class Cart
{
}
