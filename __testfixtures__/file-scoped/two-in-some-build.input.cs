#if A
namespace Shop { class Cart { } }
#endif
#if B
namespace Desk { class Note { } }
#endif
