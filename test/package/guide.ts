import fs from "node:fs";
import path from "node:path";
import { BIN, sandbox } from "../support/cli";

const ROOT = path.join(__dirname, "..", "..");
const GUIDE = fs.readFileSync(path.join(ROOT, "docs/migrating.md"), "utf8");
const CART = "Shop.Core/Orders/Cart.cs";

/** Runs the guide's commands on the example, which gets an open branch, and looks at what each step promises. */
export function followGuide({ withDotnet }: { withDotnet: boolean }): void {
  const box = sandbox({});
  const cwd = box.pathOf("shop");
  const filter = (file: string) => !["bin", "obj"].includes(path.basename(file));
  fs.cpSync(path.join(ROOT, "examples/shop"), cwd, { recursive: true, filter });
  const read = (name: string) => box.read(`shop/${name}`);
  let printed = "";
  function shell(line: string): string {
    const script = `sharpshift() { "$NODE" "$BIN" "$@"; }\n${line}`;
    const { status, stdout, stderr } = box.spawn("sh", ["-c", script], { cwd, env: { NODE: process.execPath, BIN } });
    const expected = Number(/# exits with (\d)/.exec(line)?.[1] ?? 0);
    if (status !== expected) throw new Error(`${line}\nexited with ${status}:\n${stdout}${stderr}`);
    printed += stdout + stderr;
    return stdout;
  }

  box.write("shop/.editorconfig", "root = true\n");
  box.write("shop/.gitignore", "bin\nobj\n");
  shell("git init -qb main && git config user.name Test && git config user.email test@example.com");
  shell("git config commit.gpgsign false && git add -A && git commit -qm Start && git switch -qc feature");
  const original = read(CART);
  box.write(`shop/${CART}`, original.replace(/( +)public decimal Total.*\n/, "$&$1public int Count => Items.Count;\n"));
  box.write("shop/Shop.Core/Orders/Coupon.cs", "namespace Shop.Orders\n{\n    class Coupon { }\n}\n");
  shell("git add -A && git commit -qm Feature && git switch -q main");

  for (const [, language, block] of GUIDE.matchAll(/^```(\w+)\n(.*?)^```/gms)) {
    if (language === "json") box.write("shop/sharpshift.json", block);
    if (language === "text") expect(printed).toContain(block);
    if (language !== "sh") continue;
    for (const line of block.trim().split("\n")) {
      if (line.startsWith("dotnet ") && !withDotnet) continue;
      if (line.startsWith("git revert")) {
        expect(read(".editorconfig")).toContain("file_scoped");
        shell("git merge -q --no-edit feature && sharpshift --check");
      }
      const output = shell(line);
      if (line.startsWith("git blame")) expect(output).toMatch(/^\^.*public decimal Total/m);
    }
  }
  expect(shell(`git show feature:${CART}`)).toContain("\n    public int Count");
  expect(read(CART)).toContain("\n        public int Count");
  expect(read(CART)).toMatch(/^namespace Shop.Orders\n\{\n +using /);
  expect(read("Shop.Core/Orders/Coupon.cs")).toMatch(/^namespace Shop.Orders;/);
}
