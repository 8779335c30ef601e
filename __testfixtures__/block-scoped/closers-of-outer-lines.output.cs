#if !LEGACY
#pragma warning disable CS0169
#region Shop
namespace Shop
{
    class Cart { int count; }
}

#endregion
#pragma warning restore CS0169
#endif
