using System.Text;

namespace Shop.Orders
{
    class C1 { StringBuilder text; }
}
