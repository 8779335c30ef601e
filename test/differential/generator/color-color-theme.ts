import { type Contribution, type Scene, within } from "./scene";
import { fillTemplate } from "./type-theme";

/** Types with no simple name of their own, each with a static and an instance member. */
const COMPOSITES = [
  ["byte[]", "MaxLength", "Length"],
  ["nint", "Zero", "ToString()"],
  ["int", "MaxValue", "ToString()"],
  ["int?", "Equals(1, 2)", "HasValue"],
  ["(int, int)", "Equals(1, 2)", "Item1"],
  ["global::System.Collections.Generic.Comparer<int>", "Default", "Compare(1, 2)"],
  ["dynamic", "Equals(1, 2)", "Anything"],
];

const PARAMETERS = ["", "int a", "string a", "int a, int b"];
const CALLS = ["Go()", "Go(1)", 'Go("s")', "Go(1, 2)"];

// $V is the type in some spelling, and $G a use of the name.
const HOLDERS = [
  "class Nested$U { $V $N { get; set; } object X() => $G; }",
  "class Nested$U { $V $N { get; set; } object X() => $G; }",
  "class Nested$U { $V $N = default; static object X() => $G; }",
  "class Nested$U { static $V $N = default; object x = $G; }",
  "class Nested$U($V $N) { object X() => $G; }",
  "record Nested$U($V $N) { object x = $G; }",
  "class Nested$U : global::Z.Holder<$V> { object X() => $G; }",
  "object Method$U($V $N) => $G;",
  "object Method$U() { var $N = default($V); return $G; }",
  "object Method$U() => global::System.Linq.Enumerable.Select(new $V[0], $N => $G);",
  "object Method$U() => from $N in new $V[0] select $G;",
  "global::System.Func<int, int> Method$U($V $N) => $N.Go;",
];

/** A value that bears the name of its own type, so that `Color.X` may mean either. */
export function colorColorTheme(scene: Scene): Contribution {
  const name = scene.name();
  const [home, ...rivals] = scene.rivalNamespaces(3);
  const [composite, ...ownMembers] = scene.chance(30) ? scene.pick(COMPOSITES) : [];
  const type = composite ?? `global::${within(home, name)}`;
  const methods = (count: number) =>
    scene.some(PARAMETERS, count).map((list) => `public ${scene.pick(["static ", ""])}int Go(${list}) => 1;`);
  const declare = (namespace: string) => ({
    namespace,
    text: `public class ${name} { public const int K = ${scene.unique()}; public static int F; public int G; ${methods(scene.between(0, 2)).join(" ")} }`,
  });
  const extend = (namespace: string) => {
    const member = scene.pick([
      `public static int Go(${[`this ${type} r`, scene.pick(PARAMETERS)].filter(Boolean).join(", ")}) => 1;`,
      `extension(${type} r) { ${methods(1)[0]} }`,
      `extension(${type} r) { ${methods(1)[0]} public ${scene.pick(["static ", ""])}int Size => 1; }`,
    ]);
    return { namespace, text: `public static class E${scene.unique()} { ${member} }` };
  };
  const tails = [...CALLS, "Size", ...(composite ? [...ownMembers, ownMembers[0]] : [...CALLS, "F", "K", "G"])];
  const use = () => (scene.chance(8) ? "nameof($N.Go)" : `$N.${scene.pick(tails)}`);
  const member = () =>
    scene
      .pick(HOLDERS)
      .replace("$V", scene.pick(["$N", type, type]))
      .replace("$G", use);
  return {
    declarations: [
      ...(composite ? [] : [declare(home)]),
      ...rivals.filter((namespace) => namespace !== home && scene.chance(45)).map(declare),
      ...scene.repeat(scene.between(1, 3), () => extend(scene.anyNamespace())),
    ],
    directives: composite || scene.chance(20) ? [`using ${name} = ${type};`] : [],
    members: scene.repeat(6, () => fillTemplate(scene, member(), name)),
    statements: [],
    aims: ["remove-unused-usings", "remove-unused-usings", "insert-global"],
  };
}
