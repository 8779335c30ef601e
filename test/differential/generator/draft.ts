import { callerTheme } from "./caller-theme";
import { colorColorTheme } from "./color-color-theme";
import { COMMENT_AIMS } from "./comments";
import { contextualTheme } from "./contextual-theme";
import { explicitTheme } from "./explicit-theme";
import { extensionTheme, implicitCallTheme } from "./extension-theme";
import { obsoleteTheme } from "./obsolete-theme";
import { partsTheme } from "./parts-theme";
import { type Contribution, fixed, optional, type Piece, type Scene } from "./scene";
import { subjectPieces } from "./subject";
import { fillTemplate, typeTheme } from "./type-theme";

/** The pieces of each file, by its path from the program's folder. Many do not compile yet. */
export type Draft = Record<string, Piece[]>;

export const SUBJECT = "App/Subject.cs";
export const LIBRARY = "Library/Library.cs";

/** How often, in a hundred drafts, each set of themes is drawn. */
const MIX: [number, ...((scene: Scene) => Contribution)[]][] = [
  [27, typeTheme],
  [16, extensionTheme],
  [12, implicitCallTheme],
  [5, typeTheme, extensionTheme],
  [12, partsTheme],
  [7, colorColorTheme],
  [6, callerTheme],
  [5, obsoleteTheme],
  [5, contextualTheme],
  [3, explicitTheme],
  [2, partsTheme, typeTheme],
];

export function draftProgram(scene: Scene): { draft: Draft; aims: string[] } {
  const chosen = scene.pick(MIX.flatMap(([share, ...themes]) => scene.repeat(share, () => themes)));
  const themes = chosen.map((theme) => theme(scene));
  const imports = [...scene.imported, ...(scene.chance(10) ? [scene.pick(scene.enclosing.slice(1))] : [])];
  const directives = [
    ...imports.filter(() => scene.chance(85)).map((namespace) => `using ${scene.spelling(namespace)};`),
    ...["using System;", "using System.Linq;"].filter(() => scene.chance(25)),
    ...themes.flatMap((theme) => theme.directives),
  ];
  const other: Piece[] = [];
  const library: Piece[] = [];
  if (scene.chance(22))
    other.push(...scene.some(directives, 2).map((text) => optional(scene.sometimesConditional(`global ${text}`, 30))));
  if (scene.chance(30)) other.push(...scene.some(directives, 2).map((text) => optional(text)));
  if (scene.chance(25))
    library.push(fixed('[assembly: global::System.Runtime.CompilerServices.InternalsVisibleTo("App")]'));
  if (scene.silencesDirectives && scene.chance(30))
    library.push(fixed('[assembly: global::System.Diagnostics.CodeAnalysis.Experimental("X001")]'));
  // Each namespace gets a type, so that a directive for it compiles whatever else is pruned.
  const anchors = scene.imported.map((namespace) => ({ namespace, text: `public class Anchor${scene.unique()} { }` }));
  for (const { namespace, text } of [...anchors, ...themes.flatMap((theme) => theme.declarations)]) {
    const declaration = namespace ? `namespace ${namespace} { ${text} }` : text;
    if (scene.hasLibrary && scene.chance(50)) library.push(optional(declaration));
    else other.push(optional(text.includes("Anchor") ? declaration : scene.sometimesConditional(declaration, 30)));
  }
  const otherPart = `namespace ${scene.namespace} { ${scene.pick(["", ...directives])} partial class Subject : $T { } }`;
  if (scene.chance(12)) other.push(optional(fillTemplate(scene, otherPart)));
  for (const part of themes.flatMap((theme) => theme.parts ?? [])) {
    const text = scene.isTopLevel
      ? `partial class Program${part}`
      : `namespace ${scene.namespace} { partial class Subject${part} }`;
    other.push(optional(scene.sometimesConditional(text, 20)));
  }
  if (scene.chance(25))
    other.push(optional(fillTemplate(scene, `namespace ${scene.pick(scene.imported)} { class User { $T x; } }`)));
  const draft = {
    [SUBJECT]: subjectPieces(scene, themes, scene.some(directives, directives.length)),
    "App/Other.cs": other,
    ...(scene.hasLibrary && { [LIBRARY]: library }),
  };
  const aims = themes.flatMap((theme) => theme.aims ?? []);
  return { draft, aims: scene.hasLoadedComments ? [...aims, ...COMMENT_AIMS] : aims };
}
