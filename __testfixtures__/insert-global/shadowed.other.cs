namespace Shop.System { class Clock { } }
namespace Vendor { class Tool { } }
