import { Binder } from "../../src/binding/binder";
import { typerOf } from "../../src/binding/typing/typer";
import { extensionUsesOf } from "../../src/binding/typing/uses";
import type { Compilation, CompilationInputs, MemberSymbol } from "../../src/symbols";
import { parse } from "../../src/syntax";
import { compile } from "../support/compilation";

const USINGS = "using System; using System.Collections.Generic; using System.Linq; using System.Threading.Tasks;";

/** The last use of `name` in a program, with all that the typer is asked about it. */
export function lastUse(source: string, name: string, inputs: Partial<CompilationInputs> = {}) {
  const text = `${USINGS}\n${source}`;
  return lastUseIn(compile({ "A.cs": text }, inputs), text, name);
}

export function lastUseIn(compilation: Compilation, text: string, name: string) {
  const tree = parse(text, { languageVersion: compilation.inputs.languageVersion });
  expect(tree.errors).toEqual([]);
  const binder = new Binder(tree, compilation, "A.cs");
  const use = extensionUsesOf(tree, name).at(-1);
  if (!use) throw new Error(`${name} is not used`);
  const typer = typerOf(binder);
  const ladder = binder.extensionLadder(use.node, name);
  return {
    typer,
    use,
    ladder,
    chosen: () => signatureOf(typer.chosenMember(use)),
    relevant: () => typer.relevantCandidates(use, ladder).map(signatureOf),
  };
}

/** Such as `Enumerable.Contains(value)`. */
export function signatureOf(member: MemberSymbol | undefined): string | undefined {
  const parameters = member?.kind === "method" ? `(${member.signature().parameters.map(({ name }) => name)})` : "";
  return member && `${member.containingType.name}.${member.name}${parameters}`;
}
