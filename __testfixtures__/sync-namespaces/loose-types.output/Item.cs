namespace Shop;

class Item { }
