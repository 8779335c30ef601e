import type { ProjectedSource } from "../../symbols/inputs";
import { LineMap } from "../../text";
import { ProjectionWriter } from "../projection-writer";
import { ClassFrame } from "./class-frame";
import { directivesOf } from "./directives";
import { branchesOf, type RazorNode, type RazorTree } from "./tree";
import type { RazorUnit } from "./unit";

/** The class without its markup. Each member keeps its line, so that a symbol's place is one in the Razor file. */
export function declarationsOf(unit: RazorUnit): ProjectedSource {
  const { tree } = unit;
  const out = new ProjectionWriter(tree.path);
  const frame = new ClassFrame(out, unit, " ");
  const lines = new LineMap(tree.text);
  const moveTo = (offset: number) => out.write("\n".repeat(Math.max(0, lines.lineOf(offset) - out.line)));
  const writeCode = (node: RazorNode) => {
    if (node.kind === "statement" || node.kind === "body") node.children.forEach(writeCode);
    else if (node.kind === "template") out.write("default");
    else if (node.kind === "markup" || node.kind === "expression") out.write(";");
    else if (node.kind === "comment") out.write(" ");
    else if (node.kind === "code") {
      moveTo(node.start);
      if (tree.text[node.start] === "#") out.write("\n");
      out.copy(tree, node.start, node.end);
    }
  };

  frame.open();
  const injects = new Set(unit.injects());
  for (const inject of injects) if (inject.tree !== tree) frame.inject(inject);
  for (const directive of directivesOf(tree)) {
    if (holdsMembers(directive)) branchesOf(directive.node, "body").forEach(writeCode);
    if (!injects.has(directive)) continue;
    moveTo(directive.node.start);
    frame.inject(directive);
  }
  frame.close();
  return { path: tree.path, text: out.finish().text, problem: problemOf(unit) };
}

export function holdsMembers({ name, isDropped }: { name: string; isDropped: boolean }): boolean {
  return (name === "code" || name === "functions") && !isDropped;
}

/** An error matters to other files only if a directive may follow it, and then only to those that use the class. */
function problemOf(unit: RazorUnit): ProjectedSource["problem"] {
  const unparsedOf = ({ root, text }: RazorTree) => {
    const last = root.children.at(-1);
    return last?.kind === "unparsed" ? text.slice(last.start) : "";
  };
  const isUnread = (tree: RazorTree) => tree.error !== undefined && tree.text === "";
  const broken = unit.trees.find((tree) => isUnread(tree) || DECLARING_DIRECTIVE.test(unparsedOf(tree)));
  if (!broken?.error) return undefined;
  const line = new LineMap(broken.text).lineOf(broken.error.offset);
  const mayMove = unit.trees.some((tree) => isUnread(tree) || unparsedOf(tree).includes("@namespace"));
  const within = mayMove ? undefined : [[unit.namespace, unit.className].filter(Boolean).join(".")];
  return broken === unit.tree
    ? { cause: broken.error.message, line, within }
    : { cause: `${broken.path}:${line}: ${broken.error.message}`, within };
}

const DECLARING_DIRECTIVE = /@(code|functions|implements|inherits|inject|model|namespace|typeparam|using)\s|@code\{/;
