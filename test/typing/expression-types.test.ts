import { Binder } from "../../src/binding/binder";
import { typeOf } from "../../src/binding/typing/expressions";
import { FileTypes } from "../../src/binding/typing/file-types";
import { partsOf, type Type } from "../../src/binding/typing/types";
import { extensionUsesOf } from "../../src/binding/typing/uses";
import { parse } from "../../src/syntax";
import { compile } from "../support/compilation";

const AROUND = `using System; using System.Collections.Generic; using System.Linq; using System.Threading.Tasks;
using Names = System.Collections.Generic.List<string>;
record Point(int X, string Y);
class Box<T> { public class Inner { public T Value; } public virtual Box<T> Copy() => this; }
class Crate : Box<long> { public Inner Content; public override Crate Copy() => this; }
class C<T> where T : IList<Point> {
  static int Pick(Func<int, int> f) => 0; static string Pick(Func<string, int> f) => "";
  async Task M(T items, List<Point> points, Dictionary<string, int> map, int? maybe, byte small, object any, dynamic late, Missing missing) {
    BODY
  }
}`;

/** The type of what stands before `.Probe`. */
function probedType(body: string): string {
  const text = AROUND.replace("BODY", () => body);
  const tree = parse(text);
  expect(tree.errors).toEqual([]);
  const file = new FileTypes(new Binder(tree, compile({ "A.cs": text }), "A.cs"));
  return describe(typeOf(file, tree.firstChild(extensionUsesOf(tree, "Probe")[0].node)));
}

function describe(type: Type): string {
  const name = type.kind === "named" ? type.symbol.name : type.kind === "parameter" ? type.declared.name : type.kind;
  return partsOf(type).length === 0 ? name : `${name}<${partsOf(type).map(describe)}>`;
}

test.each([
  ["0xFFFFFFFF", "UInt32"],
  ["1e3f", "Single"],
  ['"a"u8', "ReadOnlySpan<Byte>"],
  ["small + small", "Int32"],
  ["maybe * 2L", "Nullable<Int64>"],
  ["maybe ?? 0", "Int32"],
  ["DateTime.Now - DateTime.Now", "TimeSpan"],
  ["any is null ? null : points", "List<Point>"],
  ["points?[0].Y.Length", "Nullable<Int32>"],
  ["points[^1].Y[1..]", "String"],
  ["new[] { 1, 2L }", "array<Int64>"],
  ["(count: 1, points).points", "List<Point>"],
  ["new { points[0].Y }.Y", "String"],
  ["new Names()[0]", "String"],
  ["new Crate().Content.Value", "Int64"],
  ["new Crate().Copy()", "Crate"],
  ["items[0]", "Point"],
  ["items.First()", "Point"],
  ["await Task.Run(async () => 1L)", "Int64"],
  ["points.GroupBy(p => p.Y, (key, all) => all.Sum(p => p.X * 1.0)).ToList()", "List<Double>"],
  ["points.AsQueryable().Select(p => p.Y)", "IQueryable<String>"],
  ["map.Keys.Select(Guid.NewGuid().ToString)", "IEnumerable<String>"],
  [
    "from p in points let y = p.Y join e in map on y equals e.Key select (p.X, e)",
    "IEnumerable<ValueTuple<Int32,KeyValuePair<String,Int32>>>",
  ],
])("%s is %s", (expression, type) => {
  expect(probedType(`_ = (${expression}).Probe;`)).toBe(type);
});

test.each([
  ["foreach (var (key, x) in map) _ = x.Probe;", "Int32"],
  ["foreach (var x in items) _ = x.Probe;", "Point"],
  ['map.TryGetValue("", out var x); _ = x.Probe;', "Int32"],
  ["var (_, (_, x)) = (1, points[0]); _ = x.Probe;", "String"],
  ["if (any is Point(_, { Length: var x })) _ = x.Probe;", "Int32"],
  ["if (maybe is { } x) _ = x.Probe;", "Int32"],
  ["R Same<R>(R r) => r; _ = Same(items).Probe;", "T"],
  ["points.FirstOrDefault(x => x.Probe);", "Point"],
  ["Func<int, Func<string, bool>> f = n => x => x.Probe;", "String"],
  ["_ = new Dictionary<int, Action<Point>> { { 1, x => x.Probe() } };", "Point"],
])("in `%s` x is %s", (statements, type) => {
  expect(probedType(statements)).toBe(type);
});

test.each([
  ["overloads disagree on a lambda's parameter", "Pick(x => x.Probe);"],
  ["the receiver is dynamic", "_ = late.Length.Probe;"],
  ["an argument may be dynamic", "_ = Math.Sqrt(late).Probe;"],
  ["a type is not found", "_ = missing.ToString().Probe;"],
  ["a variable is defined by itself", "var x = x; _ = x.Probe;"],
])("the type is unknown where %s", (_, statements) => {
  expect(probedType(statements)).toBe("unknown");
});

test("a chain of hundreds of calls is typed to its end", () => {
  expect(probedType(`_ = points${".Where(p => p.X > 0)".repeat(300)}.Probe;`)).toBe("IEnumerable<Point>");
  expect(probedType(`_ = (1${" + small".repeat(500)}).Probe;`)).toBe("Int32");
});

test("lambdas nested in overloaded calls are typed once, not once for each overload", () => {
  const nested = Array.from({ length: 15 }).reduce((inner, _, depth) => `points.Sum(p${depth} => ${inner})`, "1L");
  expect(probedType(`_ = ${nested}.Probe;`)).toBe("Int64");
});

test("long dependencies and types that double end as unknown", () => {
  const lines = (next: (previous: string) => string) =>
    Array.from({ length: 300 }, (_, index) => `var v${index + 1} = ${next(`v${index}`)};`).join("\n");
  expect(probedType(`var v0 = 1; ${lines((v) => `Math.Abs(${v})`)} _ = v300.Probe;`)).toBe("unknown");
  expect(probedType(`var v0 = 1; ${lines((v) => `(${v}, ${v})`)} _ = v40.Probe;`)).toContain("unknown");
});
