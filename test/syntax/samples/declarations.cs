extern alias Old;
global using static System.Math;
using System;
using Pair = (int Left, string? Right);
using unsafe Callback = delegate* unmanaged[Cdecl, SuppressGCTransition]<ref int, out byte*, void>;
using Map = global::System.Collections.Generic.Dictionary<string, int[][,]>;
[assembly: Tag("a", Level = 2, other: 3), Tag<int>,]

namespace Shop.Orders
{
    using Old::Legacy;

    public delegate ref readonly T Pick<in K, out T>(K key) where T : class?, new();
    [Flags] enum Size : byte { Small = 1 << 0, [Obsolete] Large = Small | (2), }
    file sealed record Point(int X, [property: Tag] int Y = 0) : Shape(X), IShape;
    public readonly record struct Money<T>(T Amount) where T : unmanaged, allows ref struct { }
    readonly ref partial struct Window { readonly ref readonly int first; }
    unsafe struct Packet { public fixed byte Data[16], Tail[2]; void* next; };
    interface IShape { static abstract int Sides { get; } void Draw() { } }

    public abstract partial class Cart<T>(ILog log) : Base<T>(log), IList<T> where T : notnull
    {
        const int A = 1, B = A + 1;
        static Dictionary<int, string> names = new Dictionary<int, string>() { [1] = "a" }, others = Make<A, B, C>();
        Func<int, int> twice = x => { return x * 2; }, same = x => x;
        private protected volatile int[,] grid = { { 1, 2 }, { 3, 4 } };
        public event Action? Changed, Closed = delegate { };
        event Action IList<T>.Moved { add { } remove => Forget(value); }
        public partial event Action Opened;
        public required string Name { get; private init => field = value; } = "";
        int init { get; set; }
        (int, string Label) Both => (1, "");
        public ref T this[int index, params int[] rest] { get { return ref items[index]; } }
        T global::System.IList<T>.this[int index] => default!;
        public partial Cart();
        static Cart() => Start();
        Cart(int size) : this(new Log { Level = size }) { }
        ~Cart() { }
        async Task<T?> Load<[Tag] U>(this scoped ref U a, in int b = default, __arglist) where U : struct { await a; }
        async async() => null;
        extern static int Native(ref readonly int a, scoped Span<int> b);
        void IList<T>.Add<U>(U item) where U : default { }
        public static Cart<T> operator checked +(Cart<T> a, Cart<T> b) => a;
        public static int operator >>>(Cart<T> a, int b) { return b; }
        public static bool operator true(Cart<T> a) => true;
        public void operator >>=(int b) { }
        public void operator ++() { }
        public static explicit operator checked int(Cart<T> a) => 0;
        static implicit IList<T>.operator T[](Cart<T> a) => [];
        new class Inner;
    }

    static class Helpers
    {
        extension<T>(IEnumerable<T> source) where T : class
        {
            public bool IsEmpty => !source.Any();
        }
        extension(string) { public static string Blank() { return " "; } }
    }

    namespace Nested { }
}
