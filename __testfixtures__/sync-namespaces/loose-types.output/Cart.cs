namespace Shop;

class Cart { Item item; }
