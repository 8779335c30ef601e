#pragma warning disable IDE0161
namespace Shop { class Cart { } }
