global using Shop.Models;

namespace Shop.Models { }
