using System.Text;

namespace Shop.Orders
{
    class C2 { StringBuilder text; }
}
