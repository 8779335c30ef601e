namespace Shop;

class Cart {
    int count;
}
