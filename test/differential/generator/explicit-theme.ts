import { type Contribution, type Scene, within } from "./scene";
import { fillTemplate } from "./type-theme";

const ACTION = "global::System.Action";

/** A member of an interface, and its explicit implementation, in which $I is the interface. */
const MEMBERS = [
  ["void M();", "void $I.M() { }"],
  ["int M<V>(V v);", "int $I.M<V>(V v) => global::Z.Help.Text(1).Length;"],
  ["int M { get; }", "int $I.M => 1;"],
  ["int this[int i] { get; }", "int $I.this[int i] => 1;"],
  [`event ${ACTION} M;`, `event ${ACTION} $I.M { add { } remove { } }`],
  ["static abstract void M();", "static void $I.M() { }"],
];

/** Explicit implementations. Their name in metadata holds an alias that stands before `::`, `global` too. */
export function explicitTheme(scene: Scene): Contribution {
  const name = scene.name();
  const [declared, implemented] = scene.pick(MEMBERS);
  const isGeneric = scene.chance(30);
  const namespaces = [...new Set(scene.rivalNamespaces(2))];
  const home = namespaces[0];
  const spelling = () =>
    scene.pick([name, name, within(home, name), `global::${within(home, name)}`, `Home::${name}`, `Home.${name}`]) +
    (isGeneric ? `<${scene.pick(["int", "System.Int32", "Z.Base"])}>` : "");
  const member = () => {
    const written = spelling();
    return fillTemplate(scene, `class Nested$U : ${written} { ${implemented.replace("$I", written)} }`);
  };
  return {
    declarations: namespaces.map((namespace) => ({
      namespace,
      text: `public interface ${name}${isGeneric ? "<T>" : ""} { ${declared} }`,
    })),
    directives: home && scene.chance(50) ? [`using Home = ${scene.spelling(home)};`] : [],
    members: [
      ...scene.repeat(4, member),
      "class Closing : System.IDisposable { void System.IDisposable.Dispose() { } }",
    ],
    statements: [],
    aims: ["insert-global"],
  };
}
