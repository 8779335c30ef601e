import fs from "node:fs";
import path from "node:path";
import { sandbox } from "../support/cli";

const EXAMPLES = path.join(__dirname, "..", "..", "examples");

function copyOfExamples() {
  const box = sandbox({});
  fs.cpSync(EXAMPLES, box.root, { recursive: true });
  return box;
}

test("the example migration changes three files and refuses one", () => {
  const { stdout, stderr, status } = copyOfExamples().run("shop");
  expect(stdout.match(/^\+\+\+ /gm)).toHaveLength(3);
  expect(stdout).toContain("+using Shop.Catalog;");
  expect(stderr).toContain(
    "refused: usings-outside would change what `Math` means\n  --> shop/Shop.Core/Orders/Tax.cs:7:46",
  );
  expect(status).toBe(1);
});

test("the example is renamed, and renamed back to the same bytes", () => {
  const box = copyOfExamples();
  const before = box.tree();
  const rename = (...names: string[]) => box.runWith({ cwd: box.pathOf("shop") }, "rename", ...names, "--write");
  expect(rename("Shop.Catalog", "Shop.Products").status).toBe(0);
  expect(box.read("shop/Shop.Core/Catalog/Product.cs")).toContain("namespace Shop.Products");
  expect(rename("Shop.Products", "Shop.Catalog").status).toBe(0);
  expect(box.tree()).toEqual(before);
});

test("the example plug-in passes its fixtures", () => {
  const run = sandbox({}).spawn(process.execPath, [
    "--test-reporter=tap",
    path.join(EXAMPLES, "plugin", "check-fixtures.mjs"),
  ]);
  expect(run.stdout.match(/^(not )?ok .*/gm)).toEqual(["ok 1 - plain", "ok 2 - shadowed"]);
});

test("the example plug-in undoes insert-global", () => {
  const box = copyOfExamples();
  const before = box.tree();
  expect(box.json("shop/Shop.Core/Catalog", "-t", "insert-global", "--write").summary.changed).toBe(1);
  box.run("shop", "-t", "./plugin/drop-global.mjs", "--write");
  expect(box.tree()).toEqual(before);
});

test("the example of a change set gives a file the name of its type", () => {
  const box = copyOfExamples();
  const before = box.tree();
  fs.renameSync(box.pathOf("shop/Shop.Core/Orders/Cart.cs"), box.pathOf("shop/Shop.Core/Orders/Basket.cs"));
  expect(box.run("shop", "-t", "./plugin/file-per-type.mjs", "--write").status).toBe(0);
  expect(box.tree()).toEqual(before);
});
