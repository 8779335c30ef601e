import type { Extension } from "./extension-theme";

export interface Receiver {
  type: string;
  values: string[];
  /** Receiver parameters that fit it, or nearly do. */
  extendedAs: string[];
}

const Z = "global::Z";
const GENERIC = "global::System.Collections.Generic";
const FUNC = "global::System.Func";
const ANYTHING = ["object", "T", "T where T : class", "T where T : struct"];

export const RECEIVERS: Receiver[] = [
  {
    type: "int",
    values: [
      "1",
      "(1 + 2)",
      '"s".Length',
      "(-'a')",
      "((byte)1 + (byte)1)",
      "sizeof(int)",
      "(1 << 2L.CompareTo(1))",
      "new[] { 1 }[^1]",
    ],
    extendedAs: [
      "int",
      "int",
      "long",
      "int?",
      "in int",
      "ref int",
      "global::System.IComparable<int>",
      "global::System.ValueType",
      ...ANYTHING,
    ],
  },
  {
    type: "long",
    values: [
      "1L",
      "5000000000",
      "(1 + 2L)",
      "(o == null ? 1 : 2L)",
      "(1u + 1.GetHashCode())",
      "0xFFFFFFFFF",
      "(-3000000000)",
      "(new[] { 1, 2L })[0]",
    ],
    extendedAs: ["long", "long", "int", "uint", "double", "T where T : unmanaged", "object"],
  },
  {
    type: "int?",
    values: ["((int?)1)", "(o?.GetHashCode())", "(o as int?)", "(1 + (int?)1)"],
    extendedAs: ["int?", "int", "T? where T : struct", "global::System.IComparable", ...ANYTHING],
  },
  {
    type: "string",
    values: ['"s"', '$"{o}"', '(1 + "s")', "nameof(o)", "o.ToString()", '"abc"[1..]', '(null ?? "s")'],
    extendedAs: [
      "string",
      "string",
      `${GENERIC}.IEnumerable<char>`,
      `${GENERIC}.IEnumerable<T>`,
      "global::System.ReadOnlySpan<char>",
      "global::System.FormattableString",
      ...ANYTHING,
    ],
  },
  {
    type: "string[]",
    values: ['new[] { "s" }', "new string[1]", "\"s\".Split(' ')", "(new string[1][])[0]"],
    extendedAs: [
      "string[]",
      "object[]",
      "T[]",
      `${GENERIC}.IEnumerable<object>`,
      `${GENERIC}.IReadOnlyList<T>`,
      "global::System.Span<T>",
      "global::System.ReadOnlySpan<object>",
      "global::System.Array",
      "int[]",
    ],
  },
  {
    type: `${GENERIC}.List<int>`,
    values: [
      `new ${GENERIC}.List<int>()`,
      `new ${GENERIC}.List<int>().GetRange(0, 0)`,
      "global::System.Linq.Enumerable.ToList(new[] { 1 })",
    ],
    extendedAs: [
      `${GENERIC}.List<T>`,
      `${GENERIC}.IEnumerable<int>`,
      `${GENERIC}.IEnumerable<object>`,
      `${GENERIC}.ICollection<T>`,
      `${GENERIC}.IEnumerable<T> where T : class`,
      "global::System.Collections.IList",
    ],
  },
  {
    type: `${Z}.Derived`,
    values: [
      `new ${Z}.Derived()`,
      `new ${Z}.Base().Next`,
      `(o as ${Z}.Derived)`,
      `${Z}.Help.Same(new ${Z}.Derived())`,
      `new ${Z}.Box<${Z}.Derived>().Item`,
    ],
    extendedAs: [`${Z}.Derived`, `${Z}.Base`, `${Z}.I`, `T where T : ${Z}.I`, "T where T : new()", ...ANYTHING],
  },
  {
    type: `${Z}.Base`,
    values: [
      `new ${Z}.Base()`,
      `new ${Z}.Derived()[0]`,
      `(o == null ? new ${Z}.Derived() : new ${Z}.Base())`,
      `(new ${Z}.Derived() ?? new ${Z}.Base())`,
      `(o switch { 1 => new ${Z}.Derived(), _ => new ${Z}.Base() })`,
    ],
    extendedAs: [`${Z}.Base`, `${Z}.Base`, `${Z}.Derived`, `${Z}.I`, ...ANYTHING],
  },
  { type: `${Z}.I`, values: [`((${Z}.I)o)`, `default(${Z}.I)`], extendedAs: [`${Z}.I`, `${Z}.Derived`, ...ANYTHING] },
  {
    type: `${Z}.Value`,
    values: [`new ${Z}.Value()`, `(new ${Z}.Value() with { })`, `default(${Z}.Value?).Value`],
    extendedAs: [`${Z}.Value`, `in ${Z}.Value`, `ref ${Z}.Value`, `${Z}.I`, "int", ...ANYTHING],
  },
  {
    type: `${Z}.Colour`,
    values: [`${Z}.Colour.Red`, `(${Z}.Colour.Red + 1)`, `(~${Z}.Colour.Red)`, `(${Z}.Colour.Red - ${Z}.Colour.Red)`],
    extendedAs: [
      `${Z}.Colour`,
      "global::System.Enum",
      "int",
      "T where T : global::System.Enum",
      "global::System.IComparable",
    ],
  },
  {
    type: `${Z}.Box<string>`,
    values: [`new ${Z}.Box<string>()`],
    extendedAs: [`${Z}.Box<T>`, `${Z}.Box<string>`, `${Z}.Box<object>`, `${Z}.Box<T> where T : struct`, "object"],
  },
  {
    type: `${Z}.Bag`,
    values: [`new ${Z}.Bag()`],
    extendedAs: [`${Z}.Bag`, "global::System.Collections.IEnumerable", ...ANYTHING],
  },
  {
    type: "(int, string)",
    values: ['(1, "s")', '(a: 1, b: "s")', 'global::System.ValueTuple.Create(1, "s")'],
    extendedAs: [
      "(int, string)",
      "(object, object)",
      "(long, string)",
      "(T, string)",
      "global::System.ValueTuple<int, object>",
      "object",
    ],
  },
  {
    type: `${FUNC}<string>`,
    values: [`new ${FUNC}<string>(o.ToString)`, `((${FUNC}<string>)o)`],
    extendedAs: [
      `${FUNC}<object>`,
      `${FUNC}<T>`,
      "global::System.Delegate",
      "global::System.ICloneable",
      `${FUNC}<int>`,
    ],
  },
];

export const ARGUMENT_LISTS = [
  { arguments: [""], parameters: ["", "", "", "int i = 0", "params int[] all"] },
  {
    arguments: ["1", "i: 1", "0", "1 + 1", "'c'", "default"],
    parameters: [
      "int i",
      "long i",
      "byte i",
      "int? i",
      "int j",
      "V i",
      "object i",
      `${Z}.Colour i`,
      `${Z}.Derived i`,
      "in int i",
      "params int[] i",
    ],
  },
  {
    arguments: ['"s"', "null", '$"{o}"', "o", "new()"],
    parameters: [
      "string s",
      "object s",
      "int? s",
      "global::System.IFormattable s",
      "global::System.ReadOnlySpan<char> s",
      `${Z}.Base s`,
    ],
  },
  {
    arguments: ["1, 2", "1, 2L", "b: 1, a: 2", '1, "s"'],
    parameters: [
      "int a, int b",
      "V a, V b",
      "long a, long b, int c = 0",
      "params object[] all",
      `params ${GENERIC}.List<long> all`,
      "int b, string a",
    ],
  },
  {
    arguments: [
      "x => x",
      "x => 1",
      "x => x.Length",
      "(int x) => x",
      "x => { }",
      "delegate { return 1; }",
      `${Z}.Help.Same`,
      "async x => { }",
      "() => 1",
    ],
    parameters: [
      `${FUNC}<int, int> f`,
      `${FUNC}<string, int> f`,
      `${FUNC}<int, V> f`,
      "global::System.Action<int> f",
      `global::System.Linq.Expressions.Expression<${FUNC}<int, int>> f`,
      "global::System.Delegate f",
      "object f",
    ],
  },
  {
    arguments: ["out var y", "out int y", "out _", "ref o", "in o"],
    parameters: [
      "out int y",
      "out string y",
      "out V y",
      "ref object y",
      "in object y",
      "ref readonly object y",
      "object y",
    ],
  },
  {
    arguments: ["[1]", "[]", "new[] { 1 }", "(1, null)"],
    parameters: [
      "int[] all",
      "params int[] all",
      `${GENERIC}.IEnumerable<V> all`,
      "global::System.ReadOnlySpan<int> all",
      "(long, string) all",
      "object all",
    ],
  },
];

// $E is a value of the receiver's type, $R that type.
export const CALL_FORMS = [
  "o = $E.$CALL;",
  "o = $E.$CALL;",
  "o = $E.$CALL;",
  "o = $E?.$CALL;",
  "o = $E!.$CALL.$CALL;",
  "o = $E.$NAME<int>();",
  "o = $E.$NAME<$R>();",
  "var r = $E; o = r.$CALL;",
  "$R r = default; o = r.$CALL;",
  "var r = $E; o = r?.$CALL;",
  "var (r, n) = ($E, 1); o = r.$CALL;",
  "var t = (First: $E, 1); o = t.First.$CALL;",
  "o = new { Held = $E }.Held.$CALL;",
  "if ($E is var r) o = r.$CALL;",
  "if ($E is { } r) o = r.$CALL;",
  "if (o is $R r) o = r.$CALL;",
  "foreach (var r in new[] { $E }) o = r.$CALL;",
  "o = (await global::System.Threading.Tasks.Task.FromResult($E)).$CALL;",
  "o = global::System.Linq.Enumerable.Select(new[] { $E }, r => r.$CALL);",
  "o = from r in new[] { $E } select r.$CALL;",
  `${FUNC}<$R, object> f = r => r.$CALL;`,
  `${FUNC}<int> f = $E.$NAME;`,
  `${FUNC}<int, int> f = $E.$NAME;`,
  "var f = $E.$NAME;",
  `o = ${Z}.Help.Over(r => r.$CALL);`,
  `o = ${Z}.Help.Over(r => r.$CALL);`,
  "object Local<W>(W r) where W : $R => r.$CALL;",
  "object Local<W>(W r) => r.$CALL;",
  "object Local(in $R r) => r.$CALL;",
  "object Local(params $R[] all) => all[0].$CALL;",
  "$R Local() => default; o = Local().$CALL;",
  `${Z}.Help.Make<$R>(out var r); o = r.$CALL;`,
  "o = this.$CALL;",
  'o = $"{$E.$CALL}";',
];

const method = (returns: string, name: string, ...lists: string[]): Extension[] =>
  lists.map((parameters) => ({ name, returns, parameters }));

export const IMPLICIT_CALLS: { declarations: Extension[]; uses: string[] }[] = [
  {
    declarations: method(`${GENERIC}.IEnumerator<int>`, "GetEnumerator", "", "", "int i = 0"),
    uses: [
      "foreach (var x in $E) { }",
      "int[] all = [.. $E];",
      `o = ${Z}.Help.Over(r => { foreach (int x in r) { } return 1; });`,
    ],
  },
  {
    declarations: method(
      `${GENERIC}.IAsyncEnumerator<int>`,
      "GetAsyncEnumerator",
      "",
      "global::System.Threading.CancellationToken token = default",
    ),
    uses: ["await foreach (var x in $E) { }"],
  },
  {
    declarations: method("global::System.Runtime.CompilerServices.TaskAwaiter<bool>", "GetAwaiter", ""),
    uses: [
      "await $E;",
      "o = async () => await $E;",
      `await using (new ${Z}.Wrap<$R>()) { }`,
      `await using var w = new ${Z}.Wrap<$R>();`,
      `await foreach (var x in new ${Z}.Wrap<$R>()) { }`,
    ],
  },
  {
    declarations: method(
      "void",
      "Deconstruct",
      "out int a, out int b",
      "out int a, out int b",
      "out int a, out int b, out int c",
      "out int a",
    ),
    uses: [
      "var (a, b) = $E;",
      "(o, _) = $E;",
      "var (a, (b, c)) = (1, $E);",
      "foreach (var (a, b) in new[] { $E }) { }",
      "o = $E is (1, _);",
      "o = $E is var (a, b, c);",
      "o = o is $R(1);",
      "switch ($E) { case (1, 2): break; }",
    ],
  },
  {
    declarations: method("void", "Add", "int i", "long i", "string s", "int a, int b", "V v", "params int[] all"),
    uses: [
      "o = new $R { 1 };",
      "o = new $R { { 1, 2 } };",
      '$R all = new() { "s" };',
      "$R all = [1];",
      `o = new ${Z}.Box<$R> { Item = { 1 } };`,
      `void Local(params $R all) { } Local(1, 2);`,
      `o = new ${Z}.Bag { 1, true };`,
      `${Z}.Bag bag = [1];`,
    ],
  },
  {
    declarations: [
      ...method(`${Z}.Base`, "Select", `${FUNC}<int, V> f`),
      ...["Where", "OrderBy", "OrderByDescending", "ThenBy", "GroupBy"].flatMap((name) =>
        method(`${Z}.Base`, name, `${FUNC}<int, V> f`),
      ),
      ...method(`${GENERIC}.List<V>`, "Cast", ""),
    ],
    uses: [
      "o = from x in $E select x;",
      "o = from x in $E where true select x;",
      "o = from x in $E orderby x select x;",
      "o = from x in $E orderby x descending, x select x;",
      "o = from x in $E group x by x;",
      "o = from int x in $E select x;",
      "o = from x in $E let y = x select y;",
    ],
  },
  {
    declarations: method("ref int", "GetPinnableReference", ""),
    uses: ["unsafe void Local() { fixed (int* p = $E) { } }"],
  },
  {
    declarations: [
      "public int Size { get => 1; set { } }",
      "public static int Size => 1;",
      "public int Size() => 1;",
      `public ${FUNC}<int> Size => null;`,
      "public static int Size() => 1;",
    ],
    uses: [
      "o = $E.Size;",
      "o = $E?.Size;",
      "o = $R.Size;",
      "o = $R.Size();",
      "o = $E.Size();",
      "o = $E is { Size: 1 };",
      `o = new ${Z}.Box<$R>() is { Item.Size: 1 };`,
      "o = new $R { Size = 1 };",
      "o = $E with { Size = 1 };",
      "var r = $E; r.Size++;",
      "o = nameof($R.Size);",
    ],
  },
  {
    declarations: [
      "public static $R operator +($R a, $R b) => a;",
      "public static int operator +(int a, $R b) => a;",
      "public static $R operator -($R a) => a;",
      "public void operator +=($R b) { }",
      "public static $R operator ++($R a) => a;",
      "public void operator ++() { }",
    ],
    uses: [
      "o = $E + $E;",
      "o = 1 + $E;",
      "o = -$E;",
      "var r = $E; r += r;",
      "var r = $E; r++;",
      "var r = $E; o = checked(++r);",
    ],
  },
  {
    declarations: [
      "public static bool operator true($R a) => true; public static bool operator false($R a) => false; public static $R operator &($R a, $R b) => a;",
      "public static bool operator ==($R a, $R b) => true; public static bool operator !=($R a, $R b) => false;",
      "public static bool operator !($R a) => true;",
    ],
    uses: [
      "if ($E) { }",
      "o = $E ? 1 : 2;",
      "while ($E) { }",
      "o = $E && $E;",
      "o = $E == $E;",
      "o = ($E, 1) != ($E, 1);",
      "o = !$E;",
      "o = o switch { 1 when $E => 1, _ => 2 };",
      "try { } catch when ($E) { }",
    ],
  },
];
