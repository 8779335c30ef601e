namespace Acme { class A { } }
namespace Vendor.Tools { class T { } }
namespace Vendor.Parts { class P { } }
