import { namesakes } from "./namesakes";
import type { Contribution, Scene } from "./scene";
import { fillTemplate } from "./type-theme";

const SERVICES = "System.Runtime.CompilerServices";
const ENUMERABLE = "global::System.Collections.IEnumerable";
const ENUMERATOR = "public global::System.Collections.IEnumerator GetEnumerator() => null;";

/** A directive, and the spelling of the attribute that it allows. */
const SPELLINGS = [
  [`using ${SERVICES};`, "CallerArgumentExpression"],
  [`using ${SERVICES};`, "CallerArgumentExpressionAttribute"],
  [`using ${SERVICES};`, "@CallerArgumentExpressionAttribute"],
  ["", `global::${SERVICES}.CallerArgumentExpression`],
  [`using Quoted = global::${SERVICES}.CallerArgumentExpressionAttribute;`, "Quoted"],
  [`using QuotedAttribute = global::${SERVICES}.CallerArgumentExpressionAttribute;`, "Quoted"],
  [`using Services = global::${SERVICES};`, "Services::CallerArgumentExpression"],
];

// Each declares Y.Sink. $P is an argument `x` and the parameter that gets its text; $X is such an argument.
const SINKS: { declaration: string; statements?: string[]; members?: string[] }[] = [
  {
    declaration: "static class Sink { public static int Take($P) => 1; }",
    statements: [
      "o = Y.Sink.Take($X);",
      "o = Y.Sink.Take(x: $X);",
      "o = Y.Sink.Take(() => $X);",
      'o = Y.Sink.Take($X, "s");',
    ],
  },
  {
    declaration: "class Sink { public Sink($P) { } }",
    statements: ["o = new Y.Sink($X);", "Y.Sink s = new($X);"],
    members: ["class Nested$U() : Y.Sink($X);", "class Nested$U : Y.Sink { Nested$U() : base($X) { } }"],
  },
  { declaration: "class Sink($P);", statements: ["o = new Y.Sink($X);"], members: ["class Nested$U() : Y.Sink($X);"] },
  { declaration: "record Sink($P);", statements: ["o = new Y.Sink($X);"] },
  {
    declaration: "class Sink : global::System.Attribute { public Sink($P) { } }",
    members: ["[Y.Sink($X)] int field$U;", "[Y.Sink(typeof($N))] int field$U;"],
  },
  {
    declaration: "class Sink { public int this[$P] { get => 1; set { } } }",
    statements: ["o = new Y.Sink()[$X];", "o = new Y.Sink()?[$X];", "o = new Y.Sink { [$X] = 1 };"],
  },
  {
    declaration: "delegate int Sink($P);",
    statements: ["Y.Sink s = null; o = s($X);", "o = ((Y.Sink)o)($X);", "o = ((Y.Sink)o)?.Invoke($X);"],
  },
  {
    declaration: `class Sink : ${ENUMERABLE} { ${ENUMERATOR} public void Add($P) { } }`,
    statements: [
      "o = new Y.Sink { $X };",
      "o = new Y.Sink { { $X } };",
      "Y.Sink s = [$X];",
      "Y.Sink s = [.. new[] { $X }];",
      "void Local(params Y.Sink s) { } Local($X, 1);",
    ],
  },
  {
    declaration: `class Sink { } namespace Inner { [global::${SERVICES}.InterpolatedStringHandler] public struct Line(int a, int b) { public void AppendLiteral(string s) { } public void AppendFormatted($P) { } } }`,
    statements: ['Y.Inner.Line line = $"{$X}";', 'Y.Inner.Line line = $"a {1}" + $"b {$X}";'],
  },
  {
    declaration: "static class Sink { public static int Take(this $P) => 1; }",
    statements: ["o = $X.Take();", "o = $X.ToString()?.Take();", "o = Y.Sink.Take($X);"],
  },
  {
    declaration: "static class Sink { extension(object x) { public int Take($TEXT) => 1; } }",
    statements: ["o = $X.Take();"],
  },
  {
    declaration: `static class Sink { public static ${ENUMERABLE} Select(this object r, global::System.Func<int, object> x, $TEXT) => null; public static global::System.Collections.IEnumerator GetEnumerator(this $P) => null; }`,
    statements: ["foreach (var each in $X) { }", "o = from each in o select $X;"],
  },
  {
    declaration:
      'static partial class Sink { public static partial int Take(object x, string text = ""); public static partial int Take($P) => 1; }',
    statements: ["o = Y.Sink.Take($X);"],
  },
  {
    declaration:
      'class Root { public virtual int Take(object x, string text = "") => 1; } public class Sink : Root { public override int Take($P) => 1; }',
    statements: ["o = new Y.Sink().Take($X);", "o = new Y.Root().Take($X);"],
  },
  {
    declaration: "class Sink { }",
    statements: ["int Local($P) => 1; o = Local($X);", "var f = ($P) => 1; o = f($X);"],
    members: ["class Nested$U { Nested$U($P) { } Nested$U() : this($X) { } }"],
  },
];

const ARGUMENTS = ["$N.F", "$N.K", "$N.K", "typeof($N)", "System.Int32.MaxValue", "Z.Colour.Red", "(1 + $N.K)"];

/** Calls that copy the text of an argument, in which a respelled name changes a string. */
export function callerTheme(scene: Scene): Contribution {
  const name = scene.name();
  const { declaration, statements = [], members = [] } = scene.pick(SINKS);
  const [directive, attribute] = scene.pick(SPELLINGS);
  const fill = (template: string) =>
    fillTemplate(
      scene,
      template
        .replaceAll("$X", () => scene.pick(ARGUMENTS))
        .replaceAll("$P", "object x, $TEXT")
        .replaceAll("$TEXT", `[${attribute}("x")] string text = ""`),
      name,
    );
  const rivals = namesakes(scene, name);
  const declaresOwn = [...statements, ...members].some((template) => template.includes("$P"));
  return {
    declarations: [...rivals.declarations, { namespace: "Y", text: `${directive} public ${fill(declaration)}` }],
    directives: [...rivals.directives, "using Y;", ...(declaresOwn && directive ? [directive] : [])],
    members: [...members, ...members].map(fill),
    statements: [...statements, ...statements].map(fill),
    aims: ["insert-global"],
  };
}
