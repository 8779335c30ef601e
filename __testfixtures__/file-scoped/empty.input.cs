namespace Shop
{
}
