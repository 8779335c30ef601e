import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { runFixture } from "./run/steps/fixture";
import type { TransformOptions } from "../transforms/transform";
import { FileModel } from "./binding/file-model";
import { type Plugin, transformOf } from "./run/plugins/load-transforms";
import { standaloneInputs } from "./standalone-inputs";
import { SymbolIndex } from "./symbols";
import { decode, encode } from "./text";

export interface Fixture {
  readonly name: string;
  /** Throws unless the result has the expected status and bytes, parses, and is left alone by a second run. */
  check(plugin: Plugin, options?: TransformOptions): void;
}

const INPUT = ".input.cs";
const OUTPUT = ".output.cs";

/**
 * A fixture for each `NAME.input.cs` of a folder, for any test runner. It must become `NAME.output.cs`; without that
 * file it must be `unchanged`, or have the status that a comment such as `// expect: refused` gives. Each is bound
 * against the shipped .NET 10 index and the folder's other `.cs` files.
 */
export function fixturesIn(folder: string | URL): Fixture[] {
  const root = path.resolve(typeof folder === "string" ? folder : fileURLToPath(folder));
  const sources = fs
    .readdirSync(root)
    .filter((name) => name.endsWith(".cs"))
    .sort()
    .map((name) => path.join(root, name));
  const inputs = sources.filter((source) => source.endsWith(INPUT));
  if (inputs.length === 0) throw new Error(`${root} has no file named NAME${INPUT}`);
  const shared = sources.filter((source) => !source.endsWith(INPUT) && !source.endsWith(OUTPUT));
  return inputs.map((input) => ({
    name: path.basename(input, INPUT),
    check: (plugin, options) => checkFixture(input, shared, plugin, options),
  }));
}

function checkFixture(input: string, shared: readonly string[], plugin: Plugin, options?: TransformOptions): void {
  const output = input.slice(0, -INPUT.length) + OUTPUT;
  const changes = fs.existsSync(output);
  const { text, encoding } = decode(fs.readFileSync(input), input);
  const compilation = new SymbolIndex().compilation(standaloneInputs("Fixture", [input, ...shared]));
  const file = new FileModel({ path: input, text, compilations: [compilation] });
  const result = runFixture(transformOf(plugin, "plug-in"), file, options);

  const expected = changes ? "changed" : (/\/\/ expect: (\w+)/.exec(text)?.[1] ?? "unchanged");
  const reasons = result.reasons.map(({ code, message }) => `\n  ${code}: ${message}`).join("");
  assert.equal(result.status, expected, `${input}: expected ${expected}, got ${result.status}${reasons}`);
  if (!changes) return;
  const bytes = fs.readFileSync(output);
  assert.equal(result.file.text, decode(bytes, output).text);
  assert.ok(encode(result.file.text, encoding).equals(bytes), `${output} is not in the encoding of its input`);
}
