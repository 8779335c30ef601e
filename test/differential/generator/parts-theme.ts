import { namesakes } from "./namesakes";
import type { Contribution, Scene } from "./scene";
import { fillTemplate, memberNamedFromPool } from "./type-theme";

const VALUE_TYPES = ["global::Z.Base", "global::Z.Base", "string", "global::System.Func<int>", "$N", "dynamic"];

// $V is the type of a value, $M a member that bears the name, $G a use of the name.
const PARTS = [
  "($V $N);",
  "($V $N);",
  "($V $N) { }",
  " { $M }",
  " { $M }",
  " { static $V $N = default; }",
  " : global::Z.Holder<$V> { }",
  " : global::Y.Middle<$V> { }",
  " : global::Y.Closed { }",
  "($V $N) : global::Z.Holder<$V>;",
];

/** A nested declaration in two parts: the other file's, and the subject's. */
const NESTED_PARTS = [
  ["partial class Inner($V $N);", "partial class Inner { object X() => $G; }"],
  ["partial class Inner($V $N);", "partial class Inner { object x = $G; }"],
  ["partial class Inner($V $N);", "partial class Inner { class Deep { object X() => $G; } }"],
  ["partial class Inner($V $N);", "partial class Inner { static object X() => $G; }"],
  ["partial class Inner($V $N);", "partial class Inner { Inner() : this(default) { _ = $G; } }"],
  ["partial class Inner($V $N);", "[global::Z.Note($G)] partial class Inner { }"],
  ["partial class Inner($V $N);", '/// <see cref="$N"/>\npartial class Inner { }'],
  ["partial struct Inner($V $N);", "partial struct Inner { object X => $G; }"],
  ["partial record Inner($V $N);", "partial record Inner { object X() => $G; }"],
  ["partial record Inner($V $N);", "partial record Inner { object x = $G; }"],
  ["partial class Inner { $M }", "partial class Inner($V $N) { object X() => $G; object y = $G; }"],
  ["partial class Inner { $M }", "partial class Inner(int x) : global::Z.Note($G);"],
  ["partial interface Inner { $M }", "partial interface Inner { object X() => $G; }"],
  ["partial void Half($V $N);", "partial void Half($V other) { _ = $G; }"],
  ["partial void Half<$N>();", "partial void Half<Other>() { _ = $G; }"],
  ["partial void Half(int $N) { }", "[global::Z.Note($G)] partial void Half(int other);"],
  ["public partial object this[int $N] { get; }", "public partial object this[int other] => $G;"],
];

/** A receiver is declared apart from the members that see it. */
const EXTENSION_BLOCKS = [
  "extension($V $N) { object X() => $G; }",
  "extension($V $N) { static object X() => $G; }",
  "extension($V $N) { [global::Z.Note($G)] object X => 1; }",
  "extension([global::Z.Note($N.K)] $V $N) { }",
  "extension<$N>($N r) { object X => $G; }",
  "extension($V r) { int $N() => 1; object X() => $G; }",
  "extension($V r) { int $N => 1; object X() => $G; }",
  "extension($V r) { static int $N => 1; } static object X() => $G;",
  '/// <see cref="$N"/>\nextension($V $N) { }',
];

const USES = [
  "$N.F",
  "$N.F",
  "$N.K",
  "$N()",
  "$N()",
  "$N",
  "$N.Go()",
  "$N.Go()",
  "nameof($N)",
  "nameof($N.F)",
  "typeof($N)",
];

/** A name that another part of the class, or a base that it names, declares, beside imported namesakes. */
export function partsTheme(scene: Scene): Contribution {
  scene.isTopLevel ||= scene.chance(20);
  const name = scene.name();
  const valueType = scene.pick(VALUE_TYPES);
  const fill = (template: string) =>
    fillTemplate(
      scene,
      template
        .replaceAll("$G", () => scene.pick(USES))
        .replaceAll("$V", valueType)
        .replaceAll("$M", () => memberNamedFromPool(scene, name)),
      name,
    );
  const { declarations, directives } = namesakes(scene, name);
  for (const namespace of scene.rivalNamespaces(2)) {
    const receiver = scene.pick(["int", "string", "global::Z.Base", "object"]);
    const text = `public static class E${scene.unique()} { public static int Go(this ${receiver} r) => 1; }`;
    declarations.push({ namespace, text });
  }
  const bases =
    "public class Middle<T> : global::Z.Holder<T> { } public class Closed : Middle<global::System.Func<int>> { }";
  declarations.push({ namespace: "Y", text: bases });
  const aims = ["remove-unused-usings", "remove-unused-usings", "insert-global"];
  if (!scene.isTopLevel && scene.chance(35)) {
    const [theirs, ours] = scene.pick(NESTED_PARTS);
    const parts = [` { ${fill(theirs)} }`];
    return { declarations, directives, aims, parts, members: [fill(ours)], statements: [] };
  }
  if (scene.chance(12)) {
    const beside = scene.some(EXTENSION_BLOCKS, 3).map((block) => fill(`static class Beside$U { ${block} }`));
    return { declarations, directives, aims, beside, members: [], statements: [] };
  }
  return {
    declarations,
    directives,
    aims,
    parts: [fill(scene.pick(PARTS))],
    members: ["object field$U = $G;", "static object Method$U() => $G;"].map(fill),
    statements: scene.repeat(5, () => fill("o = $G;")),
  };
}
