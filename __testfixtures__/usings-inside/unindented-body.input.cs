using System;

namespace Shop {

class Cart {
    Guid id;
}

} // namespace Shop
