import { Binder } from "../../../src/binding/binder";
import { resolutionOfName } from "../../../src/binding/typing/calls";
import { FileTypes } from "../../../src/binding/typing/file-types";
import { Typer } from "../../../src/binding/typing/typer";
import { partsOf, type Type } from "../../../src/binding/typing/types";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../../../src/binding/typing/uses";
import type { Compilation, MemberSymbol } from "../../../src/symbols";
import { Modifier, parse } from "../../../src/syntax";
import type { Choice, TypeShape } from "../../oracle/oracle";

/** How our answer for one use stands to the compiler's. */
export type Agreement =
  /** We promised something that is not so. */
  | "contradiction"
  /** No extension of that name is in scope. */
  | "uncontested"
  /** Only the namespace that the compiler takes it from is kept, or none if it takes the receiver's own member. */
  | "settled"
  /** Extensions of other namespaces are kept too. */
  | "unsettled";

export interface Comparison {
  place: string;
  line: number;
  agreement: Agreement;
  isChoiceKnown: boolean;
  /** An unsettled use that keeps a namespace from which the file takes no extension at all. */
  keepsImport: boolean;
  detail: string;
}

export function compareChoices(compilation: Compilation, path: string, text: string, choices: Choice[]): Comparison[] {
  const tree = parse(text, { defines: compilation.defines, languageVersion: compilation.inputs.languageVersion });
  const binder = new Binder(tree, compilation, path);
  const [typer, file] = [new Typer(binder), new FileTypes(binder)];
  const byPlace = new Map(choices.map((choice) => [`${choice.offset} ${choice.name}`, choice]));
  const uses = [...extensionNames(tree)].flatMap((name) => extensionUsesOf(tree, name));
  const needed = new Set(choices.filter((choice) => choice.isExtension).map((choice) => namespaceOf(choice.member)));
  return uses.flatMap<Comparison>((use) => {
    const offset = tree.tokenStart(use.token);
    const choice = byPlace.get(`${offset} ${use.name}`);
    if (!choice) return [];
    const { line, column } = tree.lines.position(offset);
    const place = `${path}:${line}:${column} ${use.name}`;
    const ladder = binder.extensionLadder(use.node, use.name);
    const kept = new Set(typer.relevantCandidates(use, ladder).map((member) => member.containingType.namespace));
    const others = [...kept].filter((namespace) => !choice.isExtension || namespace !== namespaceOf(choice.member));
    const contradiction = contradictionIn(typer, file, use, choice);
    const verdict = ladder.length === 0 ? "uncontested" : others.length === 0 ? "settled" : "unsettled";
    return {
      place,
      line,
      agreement: contradiction ? "contradiction" : verdict,
      isChoiceKnown: typer.chosenMember(use) !== undefined,
      keepsImport: others.some((namespace) => !needed.has(namespace)),
      detail: `${choice.member}, but ${contradiction || `we keep ${others.join(", ")}`}`,
    };
  });
}

function contradictionIn(typer: Typer, file: FileTypes, use: ExtensionUse, choice: Choice): string | false {
  const ladder = file.binder.extensionLadder(use.node, use.name);
  const chosen = typer.chosenMember(use);
  const relevant = typer.relevantCandidates(use, ladder).map(keyOf);
  const isInScope = choice.isExtension && ladder.flat().some((member) => keyOf(member) === choice.member);
  return (
    receiverContradiction(file, use, choice) ||
    (chosen && !isSameMember(chosen, choice) && `we chose ${keyOf(chosen)}`) ||
    (choice.isExtension && typer.memberSurelyWins(use) && "we ruled extensions out") ||
    (isInScope && !relevant.includes(choice.member) && "we dropped it")
  );
}

function receiverContradiction(file: FileTypes, use: ExtensionUse, { receiver }: Choice): string | undefined {
  if (!receiver || use.form !== "member" || file.tree.hasModifier(use.node, Modifier.Conditional)) return undefined;
  const ours = shapeOf(resolutionOfName(file, use.node).access.receiver);
  return fits(ours, receiver) ? undefined : `we took ${JSON.stringify(receiver)} for ${JSON.stringify(ours)}`;
}

function shapeOf(type: Type): TypeShape {
  const parts = partsOf(type).map(shapeOf);
  if (type.kind === "named") return [type.symbol.metadataName, ...parts];
  if (type.kind === "parameter") return [type.declared.name];
  return [type.kind === "array" ? `array${type.rank}` : type.kind, ...parts];
}

function fits([name, ...parts]: TypeShape, [trueName, ...trueParts]: TypeShape): boolean {
  return name === "unknown" || (name === trueName && parts.every((part, index) => fits(part, trueParts[index])));
}

/** The compiler reports some calls by the member that they override, and others by the override. */
function isSameMember(member: MemberSymbol, choice: Choice): boolean {
  const key = keyOf(member);
  const arity = (text: string) => text.split(",").length + (text.endsWith("()") ? -1 : 0);
  return key === choice.member || (member.isOverride && !choice.isExtension && arity(key) === arity(choice.member));
}

function keyOf(member: MemberSymbol): string {
  const parameters = member.kind === "method" ? member.signature().parameters.map(({ name }) => name) : [];
  return `${member.containingType.metadataName}.${member.name}(${parameters.join()})`;
}

function namespaceOf(key: string): string {
  return key.split(".").slice(0, -2).join(".");
}
