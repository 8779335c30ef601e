import path from "node:path";
import { REPOSITORY } from "../../oracle/oracle";
import { type Contribution, type Scene, within } from "./scene";
import { MEMBER_USES, SHADOWING_MEMBERS, SHADOWING_STATEMENTS, STATEMENT_USES } from "./type-uses";

interface DeclaredType {
  namespace: string;
  name: string;
  isGeneric: boolean;
  text: string;
}

const INCLUDED_FILE = path.join(REPOSITORY, "test", "differential", "generator", "included.xml");

const ACCESSIBILITIES = [
  "public",
  "public",
  "public",
  "internal",
  "protected",
  "private",
  "protected internal",
  "private protected",
];

/** Types with the same few names in many namespaces, directives that reach them, and uses in every position. */
export function typeTheme(scene: Scene): Contribution {
  const flavour = scene.pick(["plain", "plain", "plain", "attribute", "exception", "mixed", "mixed"]);
  const drawn = scene.rivalNamespaces(scene.between(2, 6)).map((namespace) => declareType(scene, namespace, flavour));
  const types = [...new Map(drawn.map((type) => [`${type.namespace} ${type.name} ${type.isGeneric}`, type])).values()];
  const fill = (templates: readonly string[]) => {
    const fitting = templates.filter((text) => text.includes("[$A") === (flavour === "attribute" && scene.chance(70)));
    return fillTemplate(scene, scene.pick(fitting.length > 0 ? fitting : templates));
  };
  const shadows = scene.chance(35);
  return {
    declarations: types,
    directives: scene.repeat(scene.between(0, 4), () => directiveFor(scene, types)),
    members: [
      ...scene.repeat(3, () => fill(shadows && scene.chance(60) ? SHADOWING_MEMBERS : MEMBER_USES)),
      ...(scene.chance(12) ? [memberNamedFromPool(scene)] : []),
    ],
    statements: scene.repeat(4, () => fill(shadows && scene.chance(70) ? SHADOWING_STATEMENTS : STATEMENT_USES)),
  };
}

/** $T is any spelling of a type, $A that of an attribute, $N one bare name throughout, $U a number of its own. */
export function fillTemplate(scene: Scene, template: string, name = scene.name()): string {
  return template
    .replaceAll("$N", name)
    .replaceAll("$INCLUDED", INCLUDED_FILE)
    .replaceAll("$U", String(scene.unique()))
    .replaceAll("$C", () => typeSpelling(scene).replaceAll("<int>", "{T}"))
    .replaceAll("$A", () => scene.pick([scene.name(), scene.name(), `${scene.name()}Attribute`, typeSpelling(scene)]))
    .replaceAll("$T", () => typeSpelling(scene));
}

function typeSpelling(scene: Scene): string {
  const name = scene.name();
  if (scene.chance(62)) return name;
  const namespacePart = scene
    .pick([...scene.imported, scene.namespace])
    .split(".")
    .at(-1);
  return scene.pick([
    `${name}<int>`,
    `${name}<int>`,
    `${name}.${scene.name()}`,
    `${name}.${scene.name()}`,
    `${namespacePart}.${name}`,
    `${namespacePart}.${name}`,
    `${scene.name()}::${name}`,
    `@${name}`,
    `\\u00${name.charCodeAt(0).toString(16)}${name.slice(1)}`,
    within(scene.anyNamespace(), name),
  ]);
}

function declareType(scene: Scene, namespace: string, flavour: string): DeclaredType {
  const isGeneric = scene.chance(15);
  const name = scene.name() + (flavour === "attribute" && scene.chance(50) ? "Attribute" : "");
  const head = name + (isGeneric ? "<T>" : "");
  const access = scene.chance(80) ? "public" : scene.pick(["internal", "internal", "file"]);
  const extras = scene
    .repeat(scene.between(0, 2), () => memberNamedFromPool(scene))
    .filter((text) => !text.includes(` ${name} `));
  const body = `{ public const int K = ${scene.unique()}; public static int F; ${extras[0] ?? ""} }`;
  const shapes: Record<string, string[]> = {
    plain: [
      `class ${head} ${body}`,
      `class ${head} ${body}`,
      `class ${head} ${body}`,
      `class ${head} : ${scene.name()} { }`,
    ],
    attribute: [
      `class ${head} : global::System.Attribute ${body}`,
      `class ${head} : global::System.Attribute { }`,
      `class ${head} ${body}`,
    ],
    exception: [`class ${head} : global::System.Exception ${body}`],
    mixed: [
      `class ${head} ${body}`,
      `struct ${head} ${body}`,
      `interface ${head} ${body}`,
      `static class ${head} ${body}`,
      `partial class ${head} : ${scene.name()}.${scene.name()} { }`,
      `record ${head}(int ${scene.name()}) ${body}`,
      `enum ${name} { K, F, ${scene.name()} }`,
      `delegate int ${head}();`,
    ],
  };
  return { namespace, name, isGeneric, text: `${access} ${scene.pick(shapes[flavour])}` };
}

export function memberNamedFromPool(scene: Scene, name = scene.name()): string {
  const nested = `{ public const int K = ${scene.unique()}; public static int F; }`;
  return `${scene.pick(ACCESSIBILITIES)} ${scene.pick([
    `class ${name} ${nested}`,
    `class ${name} ${nested}`,
    `class ${name} ${nested}`,
    `class ${name} <V> ${nested}`,
    `static global::Z.Base ${name} = null;`,
    `global::Z.Base ${name} => null;`,
    `const int ${name} = ${scene.unique()};`,
    `static int ${name} () => ${scene.unique()};`,
    `static int ${name} (int i) => i;`,
    `static int ${name} <V>() => ${scene.unique()};`,
    `static global::System.Func<int> ${name} = null;`,
    `static event global::System.Action ${name} ;`,
  ])}`;
}

function directiveFor(scene: Scene, types: DeclaredType[]): string {
  const anyType = () => {
    const type = scene.pick(types);
    const full = scene.chance(20) ? type.name : scene.spelling(within(type.namespace, type.name));
    return type.isGeneric ? `${full}<${scene.pick(["int", scene.name()])}>` : full;
  };
  const alias = scene.chance(85) ? scene.name() : scene.pick(["N", "M", "P", `${scene.name()}Attribute`]);
  return scene.pick([
    `using static ${anyType()};`,
    `using static ${anyType()};`,
    `using static ${anyType()}.${scene.name()};`,
    `using ${alias} = ${anyType()};`,
    `using ${alias} = ${anyType()};`,
    `using ${alias} = ${anyType()}.${scene.name()};`,
    `using ${alias} = ${scene.spelling(scene.pick(scene.imported))};`,
    `using unsafe ${alias} = ${scene.pick([`${anyType()}*[]`, `delegate*<${anyType()}>[]`])};`,
    `using ${alias} = System.Collections.Generic.List<${anyType()}>;`,
    `using ${alias} = ${scene.pick([`(${anyType()} First, int Second)`, `${anyType()}[]`, "int", "nint", "dynamic", "Math", "System.Int32?"])};`,
  ]);
}
