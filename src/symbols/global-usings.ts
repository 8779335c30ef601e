import { NodeKind, NONE, parse, type Condition } from "../syntax";
import type { ProjectUsing } from "./inputs";
import type { GlobalUsing, TypeRef } from "./model";
import type { SourceAssembly } from "./source-assembly";
import { UNKNOWN_TYPE, usingOf } from "./written";

export function globalUsingsOf(assembly: SourceAssembly): GlobalUsing[] {
  const inSources = assembly.sources.filesWithFacts.flatMap(({ path, outline }) =>
    (outline.facts.globalUsings ?? [])
      .filter(({ condition }) => assembly.holds(condition))
      .map(({ value: { line, alias, ...using } }) => ({ ...using, alias, place: { path, line } })),
  );
  const { usings, projectPath, assemblyName } = assembly.compilation.inputs;
  const place = { path: projectPath ?? assemblyName };
  const inProject = usings.map((using) => {
    return { target: targetOf(using), alias: using.alias, isStatic: using.isStatic ?? false, place, externAliases: [] };
  });
  return [...inSources, ...inProject];
}

export function conditionsOnGlobalUsingsOf(assembly: SourceAssembly): Condition[] {
  return assembly.sources.filesWithFacts
    .flatMap(({ outline }) => outline.facts.globalUsings ?? [])
    .map(({ condition }) => condition)
    .filter((condition) => condition !== true);
}

function targetOf({ target }: ProjectUsing): TypeRef {
  // As an alias's target, any type parses.
  const tree = parse(`using _ = ${target};`);
  const directive = tree.child(tree.root, NodeKind.UsingDirective);
  return directive === NONE ? UNKNOWN_TYPE : usingOf(tree, directive).target;
}
