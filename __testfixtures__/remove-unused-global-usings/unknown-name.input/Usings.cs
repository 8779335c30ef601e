global using Shop.Models;
global using Id = System.Guid;

namespace Shop.Models { }
