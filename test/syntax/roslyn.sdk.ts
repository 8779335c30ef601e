// Compares our trees with Roslyn's at the nodes where the grammar is ambiguous. SYNTAX_FOLDER names other files to use.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import glob from "fast-glob";
import { judgeFolder } from "../../src/run/compile/judge-folder";
import { buildRoslynProgram, startRoslynProcess, type RoslynProcess } from "../../src/run/compile/roslyn-process";
import { filesIn, findSdk } from "../../src/run/compile/sdk";
import { NodeKind, parse, type SyntaxTree } from "../../src/syntax";
import { decode } from "../../src/text";
import { ourKindsFor } from "./roslyn-kinds";

const COMPARED = new Set(
  `GenericName QualifiedName NullableType PointerType TupleType DeclarationExpression VariableDeclarator
  SwitchExpression DeclarationPattern RecursivePattern VarPattern ParenthesizedPattern UsingDirective
  CollectionExpression IsType As Binary IsPattern Cast Await Tuple Range Query Conditional Lambda LocalFunction Method
  Constructor Property`.split(/\s+/),
);

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "sharpshift-shapes-"));
let roslyn: RoslynProcess;

beforeAll(async () => {
  const sdk = await findSdk(__dirname);
  const shared = filesIn(judgeFolder(), ".cs").filter((file) => path.basename(file) !== "Program.cs");
  const program = path.join(scratch, "Shapes.dll");
  await buildRoslynProgram(sdk, [...shared, path.join(__dirname, "Shapes.cs")], program);
  roslyn = startRoslynProcess(sdk, program);
});

afterAll(async () => {
  await roslyn.close();
  fs.rmSync(scratch, { recursive: true });
});

test("Roslyn finds errors in the same files, and reads the others the same way", async () => {
  const cwd = process.env.SYNTAX_FOLDER ?? path.join(__dirname, "samples");
  const files = glob.sync("**/*.cs", { cwd, absolute: true });
  expect(files).not.toEqual([]);
  const differences = [];
  for (const file of files) {
    const [expected] = await roslyn.ask<(string[] | null)[]>({ files: [file] });
    const difference = compare(parse(decode(fs.readFileSync(file)).text), expected);
    if (difference) differences.push(`${file}: ${difference}`);
  }
  expect(differences).toEqual([]);
}, 600_000);

test("each of Roslyn's kinds of node has its place among ours, and each of ours stands for one of Roslyn's", async () => {
  const theirs = await roslyn.ask<string[]>({ command: "kinds" });
  expect(theirs.filter((kind) => ourKindsFor(kind) === undefined)).toEqual([]);
  const reached = new Set(theirs.flatMap(ourKindsFor));
  const ours = Object.values(NodeKind).filter((name) => typeof name === "string");
  expect(ours.filter((name) => !reached.has(name))).toEqual(["Error", "Skipped"]);
});

test("in the samples, each of Roslyn's nodes begins or ends where one of ours of that kind does", async () => {
  const misplaced = new Set<string>();
  for (const file of glob.sync("*.cs", { cwd: path.join(__dirname, "samples"), absolute: true })) {
    const tree = parse(decode(fs.readFileSync(file)).text);
    const edges = new Set<string>();
    for (let node = 0; node < tree.nodeCount; node++) {
      const kind = NodeKind[tree.kind(node)];
      edges.add(`${kind} from ${tree.start(node)}`).add(`${kind} to ${tree.end(node)}`);
    }
    const [nodes] = await roslyn.ask<(string[] | null)[]>({ command: "nodes", files: [file] });
    for (const [kind, start, end] of nodes?.map((node) => node.split(" ")) ?? []) {
      const ours = ourKindsFor(kind)!;
      const isFound = ours.some(
        (each) => each === "token" || edges.has(`${each} from ${start}`) || edges.has(`${each} to ${end}`),
      );
      if (!isFound) misplaced.add(`${kind} ${tree.text.slice(Number(start), Number(end)).slice(0, 40)}`);
    }
  }
  expect([...misplaced]).toEqual([]);
});

function compare(tree: SyntaxTree, expected: string[] | null): string | undefined {
  if (!expected) return tree.errors.length > 0 ? undefined : "only Roslyn finds an error";
  if (tree.errors.length > 0) return `only we find an error: ${tree.errors[0].message}`;
  const theirs = new Set(expected);
  const ours = new Set(shapesOf(tree));
  const describe = (who: string, shape: string | undefined) => {
    const [kind, start, end] = shape?.split(" ") ?? [];
    return shape && `only ${who} ${kind} ${tree.text.slice(Number(start), Number(end)).slice(0, 100)}`;
  };
  const onlyTheirs = expected.find((shape) => !ours.has(shape));
  const onlyOurs = [...ours].find((shape) => !theirs.has(shape));
  return describe("Roslyn has", onlyTheirs) ?? describe("we have", onlyOurs);
}

function* shapesOf(tree: SyntaxTree): Generator<string> {
  for (let node = 0; node < tree.nodeCount; node++) {
    const kind = NodeKind[tree.kind(node)];
    // Roslyn gives the variable of a plain foreach no node.
    const isLoopVariable =
      kind === "DeclarationExpression" &&
      tree.kind(tree.parent(node)) === NodeKind.ForEach &&
      tree.kind(tree.lastChild(node)) !== NodeKind.ParenthesizedDesignation;
    if (COMPARED.has(kind) && !isLoopVariable) yield `${kind} ${tree.start(node)} ${tree.end(node)}`;
  }
}
