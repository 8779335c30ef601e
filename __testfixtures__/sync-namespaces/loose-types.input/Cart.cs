using Misc;

class Cart { Item item; }
