namespace Shop; // orders

class Cart {
  int count;
}

// namespace Shop
