import path from "node:path";
import { compileLibrary } from "./sdk";
import { referring, scratchFolders } from "./support";

const newFolder = scratchFolders();

test.each([
  ["public", [expect.stringContaining("Parts.Bolt is in another module")]],
  ["internal", []],
])("an assembly whose other module has a %s type", (accessibility, messages) => {
  const folder = newFolder({ "Part.cs": `namespace Parts { ${accessibility} class Bolt { } }`, "Main.cs": "" });
  const at = (name: string) => path.join(folder, name);
  const module = compileLibrary("csc", at("Part.netmodule"), ["-target:module", at("Part.cs")]);
  const dll = compileLibrary("csc", at("Main.dll"), [`-addmodule:${module}`, at("Main.cs")]);
  expect(
    referring(dll)
      .gaps()
      .map((gap) => gap.message),
  ).toEqual(messages);
});
