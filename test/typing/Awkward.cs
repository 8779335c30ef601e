// Calls whose overload or type is easy to get wrong. Each `.Is()` has its receiver's type compared with the compiler's.
using System;
using System.Collections;
using System.Collections.Generic;
using System.Linq;
using System.Linq.Expressions;
using System.Runtime.CompilerServices;
using System.Threading.Tasks;
using Far;
using Pair = (int Left, string Right);
using Texts = System.Collections.Generic.List<string>;

namespace Far
{
    using App;

    public static class Fallbacks
    {
        public static void Is<T>(this T value) { }
        public static Other Take(this Taker taker, object first = null, object second = null) => null;
        public static Other Wrap(this Taker taker, Func<int> function) => null;
        public static Other Wrap(this Taker taker, int[] items) => null;
        public static Other Run(this Taker taker, Func<string, int> function) => null;
        public static Other Small(this Taker taker, long number) => null;
        public static Other Shared(this Base value, int number) => null;
        public static Other Guarded(this Base value) => null;
        public static Other Size(this Base value) => null;
        public static Other Only<T>(this T value) => null;
        public static Other Spanned(this ReadOnlySpan<object> items) => null;
        public static Other Boxed(this Taker taker, Span<int> items) => null;
        public static Other Boxed<T>(this Taker taker, T item, int more = 0) where T : allows ref struct => null;
        public static Other Filled(this Taker taker, Buffer buffer) => null;
        public static IEnumerator<int> GetEnumerator(this Range range) => null;
        public static IEnumerator<string> GetEnumerator(this Hidden hidden) => null;
        public static TaskAwaiter<string> GetAwaiter(this TimeSpan delay) => default;
        public static void Deconstruct(this Version version, out int major, out string rest) => (major, rest) = (0, "");
        public static void Add(this List<int> list, string text) { }
        public static void Add<T>(this Queue<T> queue, T item) { }

        extension(Base value)
        {
            public string Label => "";
            public static Other Make() => null;
            public static Other operator +(Base left, Base right) => null;
        }

        extension<T>(IEnumerable<T> items)
        {
            public T Head => default;
            public R Fold<R>(R seed) => seed;
        }
    }
}

namespace App
{
    public class Other { }
    public enum Shade { Dark }
    public class Hidden { internal IEnumerator<int> GetEnumerator() => null; }
    public class FromFunction { public static implicit operator FromFunction(Func<int> function) => null; }
    public struct FromArray { public static implicit operator FromArray(int[] items) => default; }
    public struct Meters
    {
        public static implicit operator Meters(int value) => default;
        public static double operator /(Meters left, Meters right) => 0;
        public static string operator ==(Meters left, Meters right) => "";
        public static string operator !=(Meters left, Meters right) => "";
    }

    public static class Near
    {
        public static string Only<T>(this T value) where T : struct => "";
        public static string Spanned(this IEnumerable<int> items) => "";
    }

    public class Base
    {
        public int Size => 0;
        public static int Shared(int number) => 0;
        protected int Guarded() => 0;
        public virtual Base Copy() => null;
        public virtual int Pick(int number) => 0;
        public virtual int Named(int first, int second = 0) => 0;
        public int Hide(int number) => 0;
    }

    public class Derived : Base
    {
        public override Derived Copy() => null;
        public override int Pick(int number) => 0;
        public string Pick(object value) => "";
        public string Hide(double number) => "";
        public override int Named(int left, int right = 0) => 0;
        void Protected(Base other, Derived same) { other.Guarded().Is(); same.Guarded().Is(); base.Copy().Is(); }
    }

    public class Box<T>
    {
        public class Inner { public T Value; }
        public int Put(T value) => 0;
        public string Put(int value) => "";
    }

    public class Taker : Box<DateTime>
    {
        public Inner Nested;
        public int Take(Meters meters) => 0;
        public int Take(Shade shade, byte small) => 0;
        public int Wrap(FromFunction function) => 0;
        public int Wrap(FromArray items) => 0;
        public int Run(Func<int, int> function) => 0;
        public int Small(byte number) => 0;
        public int Filled(Span<int> items) => 0;
        public int Boxed(object value) => 0;
        public int Many(params object[] items) => 0;
        public string Many(string first) => "";
        public long Many(int first, int second = 0) => 0;
        public int Spread(params int[] items) => 0;
        public string Spread(params ReadOnlySpan<int> items) => "";
        public int Sign(long value) => 0;
        public string Sign(ulong value) => "";
        public int Text(FormattableString text) => 0;
        public string Text(object text) => "";
        public int Call(Action action) => 0;
        public string Call<R>(Func<R> function) => "";
        public long Call<R>(Func<Task<R>> function) => 0;
        public int Tree(Expression<Func<int, long>> tree) => 0;
        public string Tree(Expression<Func<int, double>> tree) => "";
        public int ByRef(in int value) => 0;
        public string ByRef(int value) => "";
        [OverloadResolutionPriority(1)] public int Ranked(object value) => 0;
        public string Ranked(string value) => "";
        public R Both<R>(R first, R second) => first;
        public R Sink<R>(Action<R> first, Action<R> second) => default;
        public R Lift<R>(R? value) where R : struct => default;
    }

    [InlineArray(2)] public struct Buffer { int first; }

    public record Point(int X, string Y);

    class Uses
    {
        Shade Shade;

        void Members(Derived derived, Base plain, Taker taker, Box<int> box, Span<int> span, string[] texts)
        {
            derived.Copy().Is(); derived.Pick(1).Is(); derived.Hide(1).Is(); derived.Named(left: 1).Is();
            plain.Shared(1).Is(); Base.Shared(1).Is(); plain.Size().Is(); plain.Size.Is(); plain.Guarded().Is();
            box.Put(1).Is(); taker.Nested.Value.Is(); new Taker.Inner().Value.Is(); Shade.Dark.Is(); Shade.ToString().Is();
            1.Only().Is(); "".Only().Is(); ((int?)1).Only().Is(); texts.Spanned().Is(); new int[0].Spanned().Is();
            plain.Label.Is(); Base.Make().Is(); (plain + derived).Is(); texts.Head.Is(); texts.Fold(1L).Is();
            taker.Boxed(span).Is(); new Texts()[0].Is(); default(Pair).Right.Is(); Fallbacks.Only(1).Is();
        }

        void Arguments(Taker taker, int number, short small, dynamic late, int? maybe)
        {
            const int Constant = 300;
            taker.Take(1).Is(); taker.Take(small).Is(); taker.Take(1L).Is(); taker.Take(maybe).Is(); taker.Take(null).Is();
            taker.Take(0, 1).Is(); taker.Take(1, 1).Is(); taker.Take(0, 256).Is(); taker.Take(0.0, 1).Is();
            taker.Small(1).Is(); taker.Small(-1).Is(); taker.Small(Constant).Is(); taker.Small(number).Is();
            taker.Small(number > 0 ? 1 : 2).Is(); taker.Small(number switch { _ => 1 }).Is(); taker.Small('a').Is();
            taker.Wrap(() => 1).Is(); taker.Wrap(Zero).Is(); taker.Wrap([1]).Is();
            taker.Run(x => x.Length).Is(); taker.Run(x => x + 1).Is();
            taker.Many("").Is(); taker.Many(1).Is(); taker.Many().Is(); taker.Many(1, "").Is();
            taker.Spread(1, 2).Is(); taker.Spread().Is(); taker.Spread(new int[0]).Is(); taker.Spread([1]).Is();
            taker.Sign(1).Is(); taker.Sign(1u).Is(); taker.Sign(1ul).Is(); taker.Sign(late).ToString();
            taker.Text($"{number}").Is(); taker.Text($"{number}" + $"{number}").Is(); taker.Text("").Is();
            taker.Call(() => { }).Is(); taker.Call(() => Zero()).Is(); taker.Call(async () => 1).Is();
            taker.Call(async () => await Task.Yield()).Is(); taker.Call(() => throw null).Is(); taker.Call(Zero).Is();
            taker.Tree(x => x).Is(); taker.Tree(x => 1f).Is(); taker.ByRef(1).Is(); taker.ByRef(in number).Is();
            taker.Ranked("").Is(); taker.Both(1, 2L).Is(); taker.Both("", null).Is(); taker.Both(1, maybe).Is();
            taker.Both(small, 1).Is(); taker.Both((1, ""), (2L, "")).Is(); taker.Both(new Derived(), new Base()).Is();
            taker.Sink((Action<Base>)null, (Action<Derived>)null).Is(); taker.Lift(maybe).Is();
            taker.Both(new[] { "" }, Enumerable.Empty<object>()).Is(); taker.Both(Zero, Zero).Is();
        }

        void Operators(int number, uint unsigned, byte small, int? maybe, Meters meters, Meters? far, string text, char letter)
        {
            (small + small).Is(); (unsigned + 1).Is(); (unsigned + number).Is(); (-unsigned).Is(); (maybe + 1L).Is();
            (small << 1).Is(); (letter + 1).Is(); (text + null).Is(); (1 + text).Is(); (maybe < 1).Is(); (1m * number).Is();
            (maybe ?? 1).Is(); (maybe ?? 1L).Is(); (maybe ?? maybe).Is(); (text ?? new object()).Is(); (maybe ??= 1).Is();
            (meters / 1).Is(); (far / meters).Is(); (meters == 1).Is(); (Shade & Shade).Is(); (Shade - Shade).Is();
            (number > 0 ? small : 1).Is(); (number > 0 ? maybe : 1).Is(); (number > 0 ? null : text).Is();
            (number switch { 0 => small, _ => 1 }).Is(); (-2147483648).Is(); 0xFFFFFFFF.Is(); 1e3f.Is(); 0x1d.Is();
            (text?.Length).Is(); text?.Length.Is(); (text?[0]).Is(); (text?.Trim()!.Length).Is(); (maybe?.ToString()).Is();
            text[1..].Is(); text[^1].Is(); new[] { 1, 2L }[..1].Is(); (DateTime.Now - DateTime.Now).Is(); (small += 1).Is();
            (unsigned + 1UL).Is(); (small + 1UL).Is(); (letter + unsigned).Is(); (unsigned + (short)1).Is(); (1L + 1u).Is();
        }

        async Task Implied(Dictionary<string, int> map, ArrayList loose, IAsyncEnumerable<string> stream, object any)
        {
            foreach (var step in 1..2) step.Is();
            foreach (var item in new Hidden()) item.Is();
            foreach (var item in loose) item.Is();
            foreach (var (key, value) in map) { key.Is(); value.Is(); }
            await foreach (var line in stream.ConfigureAwait(false)) line.Is();
            (await TimeSpan.Zero).Is(); (await Task.WhenAll(Task.FromResult(1))).Is();
            var (major, rest) = new Version(); major.Is(); rest.Is();
            (var x, (var y, var z)) = (1L, new Point(1, "")); x.Is(); y.Is(); z.Is();
            if (any is Point(var first, { Length: var length }) whole) { first.Is(); length.Is(); whole.Is(); }
            if (any is string and var narrowed && new[] { 1 } is [var head, .. var tail]) { narrowed.Is(); head.Is(); tail.Is(); }
            if (map.TryGetValue("", out var found)) found.Is();
            _ = new List<int> { 1, "" }; _ = new Queue<int> { 1 };
            _ = new Dictionary<int, Func<string, int>> { { 1, text => text.Length }, { 2, text => text.Count() } };
        }

        void Queries(List<Point> points, IQueryable<Point> stored, ArrayList loose, int[] numbers)
        {
            (from point in points let text = point.Y where text.Contains('a') orderby point.X, text descending select text).Is();
            (from point in stored join int number in loose on point.X equals number into all from one in all select new { point, one }).Is();
            (from Point point in loose group point.Y by point.X into part select part.Key).Is();
            (from point in points from char letter in point.Y where letter.Equals(point.X) select new { point.X, letter }).Is();
            points.GroupBy(point => point.Y, (key, all) => all.Sum(point => point.X * 1.0)).Max().Is();
            points.Aggregate(0L, (sum, point) => sum + point.X).Is(); stored.Select(point => point.Y).First().Is();
            points.Select(point => point.Y).Select(int.Parse).Is(); points.ToDictionary(point => point.X).Is();
            numbers.Contains(1).Is(); numbers.Reverse().Is(); numbers.Zip(points).First().Second.Is(); points.Max(point => point.Y).Is();
        }

        void Generic<T, U, V>(T item, U list, V? value) where T : Base where U : IList<T> where V : struct
        {
            item.Copy().Is(); item.Only().Is(); list.First().Is(); list.Contains(item).Is(); value.Value.Only().Is();
            R Local<R>(R same) => same;
            Local(item).Is();
        }

        void Unboxed<T>(Taker taker, T item, Buffer buffer) where T : allows ref struct
        {
            taker.Boxed(item).Is(); taker.Filled(buffer).Is();
        }

        static int Zero() => 0;
    }
}
