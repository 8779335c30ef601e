import { isRepeatedFromOutside } from "../../src/binding/spelling";
import { once } from "../../src/collections";
import type { Directive } from "../../src/markup/razor/directives";
import type { Snapshot } from "../../src/proof/snapshot";
import type { ChangeProposal, ProposalContext } from "../transform";
import { startInProjection } from "./projected-usings";
import { RazorFiles, type RazorFile, type Using } from "./razor-files";
import { proposePlans } from "./search";

/** Removes each `@using` that an earlier one, an imports file, the compiler or a global using repeats. */
export function removeRedundantInMarkup(snapshot: Snapshot, context: ProposalContext): ChangeProposal {
  const files = new RazorFiles(snapshot, context);
  const plans = files.all.map((file) => files.removal(file, repeatedIn(file, snapshot)));
  return proposePlans(snapshot, context, plans, files.kept);
}

function repeatedIn(file: RazorFile, { markup }: Snapshot): Using[] {
  const { path, unit, compilations, usings } = file;
  const keyOf = ({ value }: Directive) => value.replace(/global::|\s+(?!\w)|(?<!\w)\s+/g, "");
  const firsts = new Map(
    unit
      .directives("using")
      .toReversed()
      .map((using) => [keyOf(using), using.node]),
  );
  const projected = once(() => markup.open(path, compilations));
  const isGlobalToo = (using: Using) =>
    !mayBeCompiledAtRunTime(file) &&
    projected().every((each) => {
      const start = startInProjection(each, using);
      return start !== undefined && isRepeatedFromOutside(each.model, start);
    });
  return usings.filter((using) => firsts.get(keyOf(using)) !== using.node || isGlobalToo(using));
}

/** A view then gets no global usings. */
function mayBeCompiledAtRunTime({ unit, compilations }: RazorFile): boolean {
  const compiler = {
    metadataName: "Microsoft.AspNetCore.Mvc.Razor.RuntimeCompilation.MvcRazorRuntimeCompilationOptions",
  };
  return unit.kind === "view" && compilations.some((compilation) => compilation.findType(compiler));
}
