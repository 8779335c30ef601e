namespace Shop;

class Cart { }
