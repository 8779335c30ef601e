using System.Text;

namespace Shop.Orders
{
    class C3 { StringBuilder text; }
}
