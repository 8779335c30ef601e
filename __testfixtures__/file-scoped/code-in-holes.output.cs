namespace Shop;

class Cart
{
    string Total(int n) => $@"total: {
        n + 1
    } and
        {n}
        ";
}
