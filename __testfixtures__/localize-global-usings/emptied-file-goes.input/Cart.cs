// Licence

namespace Shop;

class Cart { Id id; int size = Abs("ab".Count()); }
