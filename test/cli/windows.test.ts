// What only Windows can show. `npm run test:wine` runs these on Linux.
import fs from "node:fs";
import path from "node:path";
import { PROJECT, sandbox } from "../support/cli";
import { inside, MATH, migrated, MIGRATION, statuses, TAX } from "./samples";

const DRIVE = process.env.SHARPSHIFT_EMPTY_DRIVE;
const onWindows = process.platform === "win32" ? test : test.skip;
const FILES = { "src/Shop.csproj": PROJECT, "src/Cart.cs": inside("Cart"), "src/Old/Item.cs": inside("Item") };

onWindows.each([
  ["src\\Cart.cs"],
  [".\\SRC\\cart.CS"],
  ["src\\*.cs"],
  ["src\\", "--exclude", "SRC\\old"],
  ["src\\shop.CSPROJ", "--exclude", "**\\item.cs"],
])("%s %s %s chooses one file, which keeps its name", (...args) => {
  const box = sandbox(FILES);
  expect(box.run(...args, ...MIGRATION, "--write").status).toBe(0);
  expect(box.tree()).toEqual({ ...FILES, "src/Cart.cs": migrated("Cart") });
});

onWindows("the drive's letter may be in lower case", () => {
  const box = sandbox({
    ...FILES,
    "src/Tax.cs": TAX,
    "src/Math.cs": MATH,
    "sharpshift.json": '{ "exclude": "src\\\\Old" }',
  });
  const cwd = box.root.replace(/^\w:/, (drive) => drive.toLowerCase());
  const { stdout } = box.runWith({ cwd }, path.join(cwd, "src"), "-t", "usings-outside", "--format", "json");
  expect(statuses(JSON.parse(stdout))).toEqual({
    "src/Cart.cs": "changed",
    "src/Math.cs": "unchanged",
    "src/Tax.cs": "refused:rebinds",
  });
});

onWindows("a path of more than 260 characters is read and written", () => {
  const deep = `src/${"a-long-name-of-a-folder/".repeat(12)}Deep.cs`;
  const box = sandbox({ ...FILES, [deep]: inside("Deep") });
  expect(box.run(...MIGRATION, "--write").status).toBe(0);
  expect(box.read(deep)).toBe(migrated("Deep"));
});

(DRIVE ? onWindows : test.skip).each([
  ["a project at its top", { "Shop.csproj": PROJECT, "Util/Math.cs": MATH, "Orders/Tax.cs": TAX }],
  [
    "a project that links a file",
    {
      "App/Shop.csproj": PROJECT.replace(
        "</Project>",
        '<ItemGroup><Compile Include="..\\Orders\\*.cs" /></ItemGroup>$&',
      ),
      "App/Math.cs": MATH,
      "Orders/Tax.cs": TAX,
    },
  ],
])("a checkout at a drive's root, with %s", (_name, files) => {
  const made = Object.entries({ ...files, "Orders/Cart.cs": inside("Cart"), ".git/HEAD": "" });
  expect(fs.readdirSync(DRIVE!)).toEqual([]);
  try {
    for (const [name, text] of made) {
      if (name.includes("/")) fs.mkdirSync(path.join(DRIVE!, path.dirname(name)), { recursive: true });
      fs.writeFileSync(path.join(DRIVE!, name), text);
    }
    const { stdout } = sandbox({}).runWith({ cwd: DRIVE }, ".", ...MIGRATION, "--write", "--format", "json");
    expect(statuses(JSON.parse(stdout))).toMatchObject({ "Orders/Tax.cs": "refused:rebinds changed" });
    expect(fs.readFileSync(path.join(DRIVE!, "Orders/Cart.cs"), "utf8")).toBe(migrated("Cart"));
  } finally {
    for (const [name] of made) fs.rmSync(path.join(DRIVE!, name.split("/")[0]), { recursive: true, force: true });
  }
});
