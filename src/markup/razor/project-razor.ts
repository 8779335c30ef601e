import type { Compilation } from "../../symbols/model";
import type { Projection } from "../projection";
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
