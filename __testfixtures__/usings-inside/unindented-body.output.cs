namespace Shop {
using System;

class Cart {
    Guid id;
}

} // namespace Shop
