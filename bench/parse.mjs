// node bench/parse.mjs FOLDER [RUNS]: our full parse against native tree-sitter, each with a walk of every node.
// The peer is installed apart: npm install --prefix bench
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import glob from "fast-glob";
import { summarize } from "./measure.mjs";
import { printTable } from "./table.mjs";

const require = createRequire(import.meta.url);
const [folder, runs = "3"] = process.argv.slice(2);
const files = folder ? glob.sync("**/*.cs", { cwd: folder, absolute: true, ignore: ["**/{bin,obj}/**"] }) : [];
if (files.length === 0) stop("usage: node bench/parse.mjs FOLDER_WITH_CS_FILES [RUNS]");

const treeSitter = await loadPeer();
const { decode, parse, NONE } = await loadOurs();
const texts = files.map((file) => decode(readFileSync(file), file).text);
const megabytes = texts.reduce((sum, text) => sum + text.length, 0) / 1e6;
const contenders = [
  { name: "tree-sitter-c-sharp", countNodes: (text) => walkPeer(treeSitter.parse(text)) },
  { name: "sharpshift", countNodes: (text) => walkOurs(parse(text)) },
  { name: "sharpshift, declarations only", countNodes: (text) => walkOurs(parse(text, { skipBodies: true })) },
].map((contender) => ({ ...contender, samples: [] }));

// Processor time, which also counts V8's compiler and collector threads, and not the machine's other work.
for (let run = 0; run < Number(runs); run++) {
  for (const contender of contenders) {
    const start = process.cpuUsage();
    contender.nodes = texts.reduce((sum, text) => sum + contender.countNodes(text), 0);
    const { user, system } = process.cpuUsage(start);
    contender.samples.push({ seconds: (user + system) / 1e6, megabytes: 0 });
  }
}

const peerSeconds = summarize(contenders[0].samples).seconds;
console.log(
  `${files.length} files, ${megabytes.toFixed(1)} million characters, processor time, median of ${runs} runs`,
);
printTable(
  ["Parser", "Nodes", "First run s", "Median s", "MB/s", "Times the peer"],
  contenders.map(({ name, nodes, samples }) => {
    const { seconds } = summarize(samples);
    const speeds = [megabytes / seconds, peerSeconds / seconds].map((speed) => speed.toFixed(1));
    return [name, nodes, samples[0].seconds.toFixed(3), seconds.toFixed(3), ...speeds];
  }),
);

/** Both walks go by child and sibling links, and read the kind of every node and token. */
function walkOurs(tree) {
  let count = 0;
  for (let token = 0; token < tree.tokenCount; token++) if (tree.tokenKind(token) >= 0) count++;
  for (let node = tree.root; node !== NONE;) {
    if (tree.kind(node) >= 0) count++;
    let next = tree.firstChild(node);
    for (; next === NONE && node !== NONE; node = tree.parent(node)) next = tree.nextSibling(node);
    node = next;
  }
  return count;
}

function walkPeer(tree) {
  const cursor = tree.walk();
  for (let count = 0; ;) {
    if (cursor.nodeTypeId >= 0) count++;
    if (cursor.gotoFirstChild()) continue;
    while (!cursor.gotoNextSibling()) if (!cursor.gotoParent()) return count;
  }
}

async function loadPeer() {
  try {
    const parser = new (require("tree-sitter"))();
    parser.setLanguage((await import("tree-sitter-c-sharp/bindings/node/index.js")).default);
    return parser;
  } catch (error) {
    return stop(`The peer does not load; run \`npm install --prefix bench\`.\n${error.message}`);
  }
}

async function loadOurs() {
  const root = fileURLToPath(new URL("..", import.meta.url));
  const outfile = `${root}.cache/bench-parse.js`;
  const stdin = { contents: 'export * from "./src/syntax"; export * from "./src/text";', resolveDir: root };
  await build({ stdin, outfile, bundle: true, platform: "node", target: "node20" });
  return require(outfile);
}

function stop(message) {
  console.error(message);
  process.exit(2);
}
