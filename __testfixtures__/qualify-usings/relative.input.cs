namespace System.Shop
{
    using IO;
    using static Math;
    using Id = Guid;
#pragma warning disable SA1135
    using Text;
#pragma warning restore SA1135
}
