namespace Shop;

record Cart(int Count);
