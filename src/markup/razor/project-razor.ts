import type { Compilation } from "../../symbols/model";
import type { Projection, Reference } from "../projection";
import { gapAt, ProjectionWriter } from "../projection-writer";
import { ClassFrame } from "./class-frame";
import { ComponentElements } from "./component-elements";
import { holdsMembers } from "./declarations";
import { directivesOf } from "./directives";
import { branchesOf } from "./tree";
import type { RazorUnit } from "./unit";
import { ViewElements } from "./view-elements";

/** The class that the Razor compiler makes, with each piece of C# in the scope that it gets there. */
export function projectRazor(unit: RazorUnit, compilation: Compilation): Projection {
  const { tree } = unit;
  const out = new ProjectionWriter(tree.path);
  for (const each of unit.trees) if (each.error) out.gaps.push(gapAt(each, each.error.offset, each.error.message));
  const { body } = new (unit.kind === "view" ? ViewElements : ComponentElements)(out, unit, compilation);
  if (unit.kind === "component") out.references.push(codeBehindOf(unit, compilation));
  const frame = new ClassFrame(out, unit, "\n");
  frame.open();
  for (const inject of unit.injects()) frame.inject(inject);
  frame.openMethod();
  body.between("", [tree.root], "}\n", tree.root);
  for (const { node } of directivesOf(tree).filter(holdsMembers))
    body.between("", branchesOf(node, "body"), "\n", node);
  frame.close();
  return out.finish();
}

/** The class, if a C# file has a part of it. Should that part leave, the component would build on without it. */
function codeBehindOf({ tree: { path }, className, namespace }: RazorUnit, compilation: Compilation): Reference {
  const targets = compilation
    .declared(className)
    .types.filter((type) => type.namespace === namespace && type.assembly === compilation.assembly)
    .filter((type) => /\.cs$/i.test(type.place().path));
  return { kind: "class", name: className, span: { path, start: 0, end: 0 }, targets };
}
