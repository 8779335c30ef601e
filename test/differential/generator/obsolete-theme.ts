import { type Contribution, type Scene, within } from "./scene";
import { fillTemplate } from "./type-theme";

const OBSOLETE = "[global::System.Obsolete]";
const MARKS = [
  OBSOLETE,
  '[global::System.Obsolete("Why.")]',
  '[global::System.Obsolete("Why.", true)]',
  '[global::System.ObsoleteAttribute("Why.", DiagnosticId = "X001")]',
  '[global::System.Diagnostics.CodeAnalysis.Experimental("X001")]',
  '[global::System.Diagnostics.CodeAnalysis.Experimental("X001")]',
];

const USES = ["$N", "$N.K", "$N.K", "typeof($N)", "K", "Deep.K"];

/** Types that the compiler warns about wherever they are named, and members that are reached without naming them. */
export function obsoleteTheme(scene: Scene): Contribution {
  scene.silencesDirectives = true;
  const name = scene.name();
  const [home, ...rivals] = scene.rivalNamespaces(2);
  const body = () => `{ public const int K = ${scene.unique()}; public class Deep { public const int K = 0; } }`;
  const mark = scene.pick(MARKS);
  const content = scene.pick([
    `public const int ${name} = 1;`,
    `public class ${name} ${body()}`,
    `public class ${name} ${body()}`,
  ]);
  const text = scene.pick([
    `${mark} public class Old { ${content} }`,
    `${mark} public class Old { ${content} }`,
    `public partial class Old { ${content} } ${mark} partial class Old { }`,
    `public class Old { ${mark} ${content} }`,
    `${mark} public class Root { ${content} }\n#pragma warning disable\npublic class Old : Root { }\n#pragma warning restore\n`,
    `using Dated = global::System.ObsoleteAttribute; [Dated] public class Old { ${content} }`,
  ]);
  const old = scene.spelling(within(home, "Old"));
  const use = () => fillTemplate(scene, scene.pick(USES), name);
  return {
    declarations: [
      { namespace: home, text },
      ...rivals.map((namespace) => ({
        namespace,
        text: `${scene.chance(20) ? mark : ""} public class ${name} ${body()}`,
      })),
    ],
    directives: [
      scene.pick([
        `using static ${old};`,
        `using static ${old};`,
        `using ${name} = ${old};`,
        `using ${name} = ${old}.${name};`,
      ]),
      ...scene.some(
        [`using static ${name};`, `using Deep = ${name}.Deep;`, `using Deep = ${name};`],
        scene.between(0, 1),
      ),
    ],
    members: [`${OBSOLETE} object Dated() => ${use()};`],
    statements: scene.repeat(5, () => `o = ${use()};`),
    aims: ["qualify-usings", "qualify-usings", "qualify-aliases", "insert-global", "hoist-global-usings"],
  };
}
