namespace Shop
{
} // nothing yet
