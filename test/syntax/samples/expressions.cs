namespace Samples;

class Expressions
{
    async void All()
    {
        Use(0xFF_FFul, 0b1010, 1_000.5e-3m, .5f, 1.ToString(), 1..2, '\'', '\u0041', "a\t\"b"u8, @"a""b\", null, this, base.Name);
        Use($"a {x,-3:N2} {{b}} {(c ? $"{d}" : "e")}", $@"{x}
            ""y""", @$"{x:hh\:mm}", """a "b" c""", $$"""
            { {{x}} {{{y:F}}}
              "" text
            """);
        Use(@class, \u0061b, naïve, global::System.Console.Out, int.MaxValue, nameof(List<>), typeof(Dictionary<,>), default(T));
        Use(a + b * -c % ~d << 2 >> 1 >>> 3 & e | f ^ g, a < b == c >= d && !e || f, a ?? b ?? throw error, checked(a - b));
        Use(F<A, B>(x), a < b, c > d, (int)x, (A)(x), (a) - b, (List<int>)[1], (A)!b, x as int? ?? 0, x is A ? b : c, x is int[] y);
        Use(a?.b!.c?[0], ready ? [1] : [.. rest, 2], ready ? a?[0] : b, items[1..^1], items[..], name: out var z, out int _, in a, ref b);
        Use(new(), new A(1) { B = { 1, { 2, 3 } }, [0] = { C = 1 } }, new[] { 1 }, new int[2][], new int?[] { }, new { a.B, C = 1 });
        Use(x => y => x, async static (a, ref b) => { await a; }, [Tag] int? (int a = 1) => a, delegate (int a) { }, ready ? (a) => 1 : null);
        Use(point with { X = 1 }, x switch { 1 or 2 => a, A.B when b => c, { } other => d, _ => throw error, }, (Left: 1, 2));
        Use(__makeref(a), __refvalue(b, int), __arglist(1), await await a, &a, a++);
        a?.b = c ??= d >>>= 1;
        var rows =
            from int a in first
            from b in a.Items
            let c = (a) + b
            join Row d in second on a equals d.Key into e
            where (c)
            orderby a descending, b
            group a by b into g
            select g.Key;
    }
}
