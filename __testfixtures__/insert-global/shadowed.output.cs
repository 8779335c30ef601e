using global::System.Text;
using Vendor;

namespace Shop.Orders
{
    class Cart { }
}
