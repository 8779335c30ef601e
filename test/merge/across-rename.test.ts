import fs from "node:fs";
import path from "node:path";
import { BIN, PROJECT, sandbox } from "../support/cli";

const PAGE = fs.readFileSync(path.join(__dirname, "../../docs/merging.md"), "utf8");

(process.platform === "win32" ? test.skip : test)("the manual's steps take a branch across a rename", () => {
  const user = (name: string, usings: string) => `${usings}\n\nclass ${name}\n{\n    Cart cart;\n}\n`;
  const box = sandbox({
    "Shop.csproj": PROJECT,
    "Cart.cs": "namespace Shop.Orders;\n\nclass Cart { }\n",
    "Till.cs": user("Till", "using Shop.Orders;"),
  });
  function shell(script: string): void {
    const args = ["-ec", `sharpshift() { "$NODE" "$BIN" "$@"; }\n${script}`];
    const { status, stdout, stderr } = box.spawn("sh", args, { env: { NODE: process.execPath, BIN } });
    if (status !== 0) throw new Error(stdout + stderr);
  }
  shell(`git init -qb main; git config user.name Test; git config user.email test@example.com
    git config commit.gpgsign false; git add -A; git commit -qm Start; git branch feature
    echo before > Before.txt; git add -A; git commit -qm Before
    sharpshift rename Shop.Orders Shop.Sales --write; git commit -qam Rename; git tag renamed
    echo after > After.txt; git add -A; git commit -qm After; git switch -q feature`);
  box.write("Till.cs", user("Till", "using Shop.Orders;\nusing System;"));
  box.write("Scale.cs", user("Scale", "using Shop.Orders;"));
  shell(`git add -A; git commit -qm Feature\n${/## Across a rename.*?```sh\n(.*?)```/s.exec(PAGE)![1]}`);

  expect(box.tree()).toEqual({
    "Shop.csproj": expect.any(String),
    "Before.txt": "before\n",
    "After.txt": "after\n",
    "Cart.cs": "namespace Shop.Sales;\n\nclass Cart { }\n",
    "Till.cs": user("Till", "using Shop.Sales;\nusing System;"),
    "Scale.cs": user("Scale", "using Shop.Sales;"),
  });
});
