namespace System.Shop
{
    using System.IO;
    using static System.Math;
    using Id = Guid;
#pragma warning disable SA1135
    using Text;
#pragma warning restore SA1135
}
