namespace Misc;

class Item { }
