import { namesakes } from "./namesakes";
import type { Contribution, Scene } from "./scene";
import { fillTemplate } from "./type-theme";

const FUNC = "global::System.Func";

/** Names that the compiler declares, or fails to, without a declaration. $G is a use of the name. */
const PLACES: Record<string, { statements: string[]; members: string[] }> = {
  _: {
    statements: [
      `${FUNC}<int, int, object> f = (_, _) => $G;`,
      `${FUNC}<int, int, object> f = (int _, int _) => $G;`,
      `${FUNC}<int, int, object> f = delegate (int _, int _) { return $G; };`,
      `${FUNC}<int, int, object> f = (_, x) => $G;`,
      `${FUNC}<int, int, object> f = (@_, _) => $G;`,
      `${FUNC}<int, object> f = _ => $G;`,
      "var (_, x) = (1, 2); o = $G;",
      "(int _, var x) = (1, 2); o = $G;",
      "global::Z.Help.Make<int>(out var _); o = $G;",
      "global::Z.Help.Make<global::Z.Base>(out _);",
      "if (o is int _) o = $G;",
      "foreach (var _ in new[] { 1 }) o = $G;",
      "foreach (var (_, _) in new[] { (1, 2) }) o = $G;",
      "using (var _ = (global::System.IDisposable)o) o = $G;",
      "o = from _ in new[] { 1 } select $G;",
      "o = o switch { _ => $G };",
      "o = o is _;",
      "switch (o) { case _: break; }",
      "_ = new global::Z.Base();",
      "(_, o) = (new global::Z.Base(), 1);",
    ],
    members: [],
  },
  value: {
    statements: [],
    members: [
      "int Property$U { [global::Z.Note($G)] set { } }",
      "int Property$U { [param: global::Z.Note($G)] init { } }",
      "[global::Z.Note($G)] int Property$U { set { } }",
      "object Property$U { get => $G; set { } }",
      "global::Z.Base Property$U { set => _ = $G; }",
      "global::Z.Base Property$U { set { [global::Z.Note($G)] void Local() { } } }",
      "object Property$U { get; set; } = $G;",
      "int this[int i] { [global::Z.Note($G)] set { } }",
      "event global::System.Action Event$U { [global::Z.Note($G)] add { } remove { _ = $G; } }",
      '/// <see cref="value"/>\nint Property$U { set { } }',
    ],
  },
  field: {
    statements: [],
    members: [
      "object Property$U => $G;",
      "object Property$U { get => $G; set; }",
      "object Property$U { get; } = $G;",
      "object Property$U { [global::Z.Note($G)] get; }",
      "object Property$U => @field;",
      `${FUNC}<object> Property$U => () => $G;`,
      "object this[int i] => $G;",
      "event global::System.Action Event$U { add { _ = $G; } remove { } }",
    ],
  },
  args: {
    statements: ["o = $G;", "o = args.Length;", "object Local() => $G;", "[global::Z.Note($G)] void Local() { }"],
    members: ["object field$U = $G;"],
  },
  nameof: { statements: ["o = nameof(o);", "o = nameof(o).ToString();", "o = $G;"], members: [] },
};

const USES = ["$N", "$N", "$N.F", "$N.K", '$N("s")', '$N("s")', "nameof($N)", "typeof($N)"];

export function contextualTheme(scene: Scene): Contribution {
  const name = scene.pick(["_", "_", "_", "value", "value", "value", "field", "args", "nameof"]);
  if (name === "args") scene.isTopLevel = true;
  const fill = (templates: string[]) =>
    scene.some(templates, 4).map((template) =>
      fillTemplate(
        scene,
        template.replaceAll("$G", () => scene.pick(USES)),
        name,
      ),
    );
  return {
    ...namesakes(scene, name),
    members: fill(PLACES[name].members),
    statements: fill(PLACES[name].statements),
    aims: ["remove-unused-usings", "remove-unused-usings", "insert-global"],
  };
}
