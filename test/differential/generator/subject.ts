import { withLoadedComments } from "./comments";
import { type Contribution, fixed, optional, type Piece, type Scene } from "./scene";
import { fillTemplate } from "./type-theme";

/** Code whose value a careless change of indentation would alter, and the two values that may change. */
const LAYOUT_TRAPS = [
  'o = @"one\n    two\n";',
  'o = $@"one {o}\n    two {(\n    1)}\n three";',
  'o = """\n        one\n\n          two\n        """;',
  'o = """\none\n  two\n""";',
  'o = $"""\n      one {@"a\n      b"}\n       \n      """;',
  'o = """\n  one\n  """u8.Length;',
  '#if X\no = @"one\n    #endif\n    two";\n#endif',
  "o = global::Z.Help.Line();",
  "o = global::Z.Help.Text(1 +\n        2);",
];

export const TOP_LEVEL_STATEMENT = "global::System.GC.KeepAlive";

const HEADERS = [
  "// A header.\n",
  "/* A header. */",
  "#nullable enable",
  "#pragma warning disable CS0105",
  "#define X",
  "#undef X",
];

/** The file that is migrated, in one of the shapes that real files have. */
export function subjectPieces(scene: Scene, themes: Contribution[], directives: string[]): Piece[] {
  const pieces = subjectCode(scene, themes, directives);
  return scene.hasLoadedComments ? withLoadedComments(scene, pieces) : pieces;
}

function subjectCode(scene: Scene, themes: Contribution[], directives: string[]): Piece[] {
  const outsideShare = scene.isTopLevel ? 100 : scene.pick([100, 100, 100, 0, 0, 0, 50]);
  const outside = directives.filter(() => scene.chance(outsideShare));
  const inside = directives.filter((directive) => !outside.includes(directive) || scene.chance(8));
  const head = [
    ...(scene.chance(20) ? [fixed(scene.pick(HEADERS))] : []),
    ...(scene.hasLibrary && scene.chance(15)
      ? [fixed("extern alias L;"), optional(`using L::${scene.pick(scene.imported)};`)]
      : []),
    ...(scene.chance(5) ? scene.some(directives, 1).map((text) => optional(`global ${text}`)) : []),
    ...directiveBlock(scene, outside),
    ...(scene.chance(5) ? [optional(fillTemplate(scene, "[assembly: global::Z.Note(typeof($T))]"))] : []),
  ];
  const statements = themes.flatMap((theme) => theme.statements);
  const members = themes.flatMap((theme) => theme.members);
  const beside = themes.flatMap((theme) => theme.beside ?? []).map((text) => use(scene, text));
  if (scene.isTopLevel) {
    head.push(fixed(`object o = null; ${TOP_LEVEL_STATEMENT}(o);`));
    // A local outside a block is in scope in every file of the project.
    head.push(...statements.map((text) => use(scene, scene.chance(15) ? text : `{ ${text} }`)));
    if (scene.chance(50)) return [...head, ...subjectClass(scene, "Program", members, []), ...beside];
  }
  const body = [...subjectClass(scene, "Subject", members, scene.isTopLevel ? [] : statements), ...beside];
  const bystander = () => optional(fillTemplate(scene, "class Beside$U { $T x; }"));
  if (!scene.isTopLevel && scene.chance(22))
    return [...head, fixed(`namespace ${scene.namespace};\n`), ...directiveBlock(scene, inside), ...body];

  const parts = scene.namespace.split(".");
  const split = parts.length > 1 && scene.chance(20) ? scene.between(1, parts.length - 1) : 0;
  const between = split ? inside.filter(() => scene.chance(50)) : [];
  const innermost = inside.filter((directive) => !between.includes(directive));
  let namespace = block(parts.slice(split).join("."), [...directiveBlock(scene, innermost), ...body]);
  if (split) {
    const siblings = scene.chance(40) ? [bystander()] : [];
    namespace = block(parts.slice(0, split).join("."), [...directiveBlock(scene, between), ...namespace, ...siblings]);
  }
  if (scene.chance(2)) head.push(optional(fillTemplate(scene, `${TOP_LEVEL_STATEMENT}(typeof($T));`)));
  const isConditional = () => scene.hasConditions && scene.chance(12);
  const hasTwoNames = isConditional();
  if (hasTwoNames) {
    const other = scene.pick([...scene.imported, parts[0]]);
    namespace[0] = fixed(`#if X\nnamespace ${other}\n#else\n${namespace[0].text}\n#endif`);
  } else if (isConditional()) namespace = [fixed("#if !X"), ...namespace, fixed("#endif")];
  if (scene.chance(12)) {
    const own = directiveBlock(scene, scene.some(directives, scene.between(0, 2)));
    namespace.push(...block(scene.pick([scene.namespace, ...scene.imported]), [...own, bystander()]));
  }
  return [...head, ...namespace, ...(scene.chance(5) ? [bystander()] : [])];
}

function block(name: string, content: Piece[]): Piece[] {
  const indent = (text: string) => (text === "" || text.startsWith("#") ? text : `    ${text}`);
  const indented = content.map((piece) => ({
    ...piece,
    text: indent(piece.text),
    fallback: piece.fallback && indent(piece.fallback),
  }));
  return [fixed(`namespace ${name}`), fixed("{"), ...indented, fixed("}")];
}

function directiveBlock(scene: Scene, directives: string[]): Piece[] {
  if (directives.length === 0) return [];
  const pieces = directives.map((text) =>
    optional(scene.sometimesConditional(scene.chance(5) ? `${text} // Why.` : text, 25)),
  );
  if (scene.hasConditions && scene.chance(25)) {
    const [first, second] = [scene.pick(directives), `using ${scene.spelling(scene.pick(scene.imported))};`];
    pieces.splice(
      directives.indexOf(first),
      1,
      optional(`#if X\n${first}\n${scene.pick(["#else", "#elif !Y"])}\n${second}\n#endif`),
    );
  }
  if (scene.silencesDirectives && scene.chance(85)) {
    const codes = "CS0612, CS0618, X001";
    const start = scene.chance(60) ? 0 : scene.between(0, pieces.length - 1);
    const end = scene.chance(60) ? pieces.length : scene.between(start + 1, pieces.length);
    pieces.splice(end, 0, fixed(`#pragma warning restore ${codes}`));
    pieces.splice(start, 0, fixed(`#pragma warning disable ${codes}`));
  }
  const [open, close] = scene.pick([
    ["#region Usings", "#endregion"],
    ["#nullable enable", "#nullable restore"],
    ["#line hidden", "#line default"],
    ["#pragma warning disable CS0105, CS0436", "#pragma warning restore CS0105, CS0436"],
  ]);
  return [...(scene.chance(8) ? [fixed(open), ...pieces, fixed(close)] : pieces), fixed("")];
}

function use(scene: Scene, text: string): Piece {
  return { text: scene.sometimesConditional(text, 20), role: "use" };
}

function subjectClass(scene: Scene, name: string, members: string[], statements: string[]): Piece[] {
  const header = `partial class ${name}`;
  // An async method takes the compiler much longer to emit.
  const modifier = statements.some((text) => text.includes("await")) ? "async " : "";
  const traps = scene.chance(15) ? [optional(scene.pick(LAYOUT_TRAPS))] : [];
  return [
    ...(scene.chance(8)
      ? [optional(fillTemplate(scene, "file class $N { public const int K = 0; public static int F; }"))]
      : []),
    scene.chance(20) ? optional(fillTemplate(scene, `${header} : $T`), header) : fixed(header),
    fixed("{"),
    ...members.map((member) => use(scene, `    ${member}`)),
    ...(scene.isNullable ? [fixed(`    string${scene.pick(["", "?"])} Text => "";`)] : []),
    fixed(`    ${modifier}void Run(object o)`),
    fixed("    {"),
    ...statements.map((statement) => use(scene, `        { ${statement} }`)),
    ...traps,
    fixed("    }"),
    fixed("}"),
  ];
}
