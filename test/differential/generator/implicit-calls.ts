import type { Extension } from "./extension-theme";
import { FUNC, GENERIC, type Receiver, SEQUENCES, Z } from "./receivers";

const method = (returns: string, name: string, ...lists: string[]): Extension[] =>
  lists.map((parameters) => ({ name, returns, parameters }));

interface ImplicitCall {
  declarations: Extension[];
  /** $E is a value of the receiver's type, $R that type. */
  uses: string[];
  receivers?: Receiver[];
  isPreview?: boolean;
}

const SEQUENCE_USES = [
  "o = $E[1..];",
  "o = $E[..^1];",
  "o = $E[^1];",
  "o = $E?[^1];",
  "o = $E?[1..];",
  "o = $E[1];",
  "var range = 1..2; o = $E[range];",
  "global::System.Index index = 1; o = $E[index];",
  "o = $E is [];",
  "o = $E is [1, ..];",
  "o = $E is [_, .. var rest];",
  "o = $E is [.. [1]];",
  "o = o is $R and [.. { }];",
  "switch ($E) { case [var first, .. var rest]: break; }",
  `o = new ${Z}.Box<$R>() is { Item: [_, .. var rest] };`,
  `o = new ${Z}.Box<$R> { Item = { [^1] = 1 } };`,
  "$E[^1] += 1;",
];
const SLICES = method("$R", "Slice", "int start, int length", "int start, int length", "int start, long length");
const LENGTHS = ["public int Length => 1;", "public int Count => 1;"];
const INDEXERS = ["int", "long", "global::System.Index", "global::System.Range"].map(
  (type) => `public int this[${type} i] { get => 1; set { } }`,
);

export const IMPLICIT_CALLS: ImplicitCall[] = [
  { declarations: SLICES, uses: SEQUENCE_USES, receivers: SEQUENCES },
  { declarations: LENGTHS, uses: SEQUENCE_USES, receivers: SEQUENCES },
  { declarations: [...SLICES, ...LENGTHS], uses: SEQUENCE_USES, receivers: SEQUENCES },
  { declarations: [...INDEXERS, ...LENGTHS], uses: SEQUENCE_USES, receivers: SEQUENCES, isPreview: true },
  {
    // The compiler takes some of these from an extension and not others, and it decides here which.
    declarations: [
      ...method("void", "Dispose", ""),
      ...method("global::System.Threading.Tasks.ValueTask", "DisposeAsync", ""),
      ...method("void", "AppendFormatted", "V value", "object value, int alignment = 0"),
      ...method("void", "AppendLiteral", "string text"),
      ...method("bool", "MoveNext", ""),
      ...method("int", "GetResult", ""),
      ...method("int", "Invoke", ""),
      "public int Current => 1;",
      "public bool IsCompleted => true;",
    ],
    uses: [
      "using (var r = $E) { }",
      "await using (var r = $E) { }",
      '$R r = $"{o}";',
      '$R r = $"text";',
      '$R r = $"{1,2}" + $"{1}";',
      "foreach (var x in $E) { }",
      "await $E;",
      "o = $E();",
      "o = $E is (1, 2);",
    ],
    receivers: ["Line", "Reader", "Walker", "Waiter"].map((name) => ({
      type: `${Z}.${name}`,
      values: [`new ${Z}.${name}()`],
      extendedAs: [`${Z}.${name}`],
    })),
  },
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
      "o = o is (1, 2);",
      "o = new[] { $E } is [(1, _)];",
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
      ...method(`${Z}.Base`, "SelectMany", `${FUNC}<int, object> f, ${FUNC}<int, int, V> g`),
      ...["Join", "GroupJoin"].flatMap((name) =>
        method(`${Z}.Base`, name, `object inner, ${FUNC}<int, int> a, ${FUNC}<int, int> b, ${FUNC}<int, int, V> g`),
      ),
    ],
    uses: [
      "o = from x in $E select x;",
      "o = from x in $E where true select x;",
      "o = from x in $E orderby x select x;",
      "o = from x in $E orderby x descending, x select x;",
      "o = from x in $E group x by x;",
      "o = from int x in $E select x;",
      "o = from x in $E from y in o select y;",
      "o = from x in $E join y in o on x equals y select y;",
      "o = from x in $E join y in o on x equals y into g select g;",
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
      "var r = $E; r?.Size = 1;",
      "var r = $E; (r.Size, o) = (1, 2);",
      `o = new ${Z}.Box<$R> { Item = { Size = 1 } };`,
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
      "public static $R operator -($R a) => a; public static $R operator checked -($R a) => a;",
      "public static $R operator >>>($R a, int b) => a;",
      "public static bool operator <($R a, $R b) => true; public static bool operator >($R a, $R b) => true;",
    ],
    uses: [
      "o = $E + $E;",
      "o = 1 + $E;",
      "o = -$E;",
      "var r = $E; r += r;",
      "var r = $E; r++;",
      "var r = $E; o = checked(++r);",
      "o = checked(-$E);",
      "var r = $E; r >>>= 1;",
      "o = $E > $E;",
      `new ${Z}.Box<$R>()?.Item += $E;`,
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
      "o = $E != null;",
      "for (; $E; ) { }",
      "do { } while ($E);",
      "switch (o) { case 1 when $E: break; }",
      "o = from x in new[] { 1 } where !$E select x;",
      "o = ($E, 1) != ($E, 1);",
      "o = !$E;",
      "o = o switch { 1 when $E => 1, _ => 2 };",
      "try { } catch when ($E) { }",
    ],
  },
];
