import fs from "node:fs";
import path from "node:path";
import { sandbox } from "../support/cli";

const ROOT = path.join(__dirname, "..", "..");

test("the scripts of docs/api.md run as they stand", () => {
  const box = sandbox({});
  fs.cpSync(path.join(ROOT, "examples"), box.root, { recursive: true });
  fs.mkdirSync(box.pathOf("node_modules"));
  fs.symlinkSync(ROOT, box.pathOf("node_modules/sharpshift"), "junction");
  const scripts = fs.readFileSync(path.join(ROOT, "docs", "api.md"), "utf8").match(/(?<=```js\n)[^`]+/g);
  const runs = scripts.map((script) => box.spawn(process.execPath, ["--input-type=module", "--eval", script]));
  expect(runs.map(({ stdout, stderr }) => stdout + stderr)).toEqual([
    "using System;\ntrue 0\n",
    expect.stringMatching(/^(\S+\.cs \d+\n){4}namespace Shop;\n\nclass New;\n\nrefused Shop\.Math\n$/),
  ]);
});
