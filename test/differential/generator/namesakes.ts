import { type Contribution, type Scene, within } from "./scene";

/** Types, namespaces and imported static members that all bear one name, and the directives that bring the members. */
export function namesakes(scene: Scene, name: string): Pick<Contribution, "declarations" | "directives"> {
  const found: Pick<Contribution, "declarations" | "directives"> = { declarations: [], directives: [] };
  for (const namespace of new Set(scene.rivalNamespaces(scene.between(2, 3)))) {
    const body = `{ public const int K = ${scene.unique()}; public static int F; }`;
    const kind = scene.pick(["type", "type", "type", "member", "member", "namespace"]);
    if (kind === "type") found.declarations.push({ namespace, text: `public class @${name} ${body}` });
    else if (kind === "namespace")
      found.declarations.push({ namespace: within(namespace, name), text: `public class F ${body}` });
    else {
      const holder = `H${scene.unique()}`;
      const member = scene.pick([
        `const int @${name} = ${scene.unique()};`,
        `const int @${name} = ${scene.unique()};`,
        `static global::Z.Base @${name} = null;`,
        `static int @${name}(object o = null) => 1;`,
        `static int @${name}(object o = null) => 1;`,
        `class @${name} ${body}`,
      ]);
      found.declarations.push({ namespace, text: `public static class ${holder} { public ${member} }` });
      found.directives.push(`using static ${scene.spelling(within(namespace, holder))};`);
    }
  }
  return found;
}
