namespace Shop
{
    namespace Orders { class Cart { } }
}
