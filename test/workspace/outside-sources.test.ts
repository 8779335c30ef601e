import { runTransforms } from "../../src/run/run";
import { Session } from "../../src/run/session";
import { Checkout, items, project } from "./checkout";

const user = (name: string) => `using System.Text;\n\nclass ${name} { StringBuilder notes; }\n`;

test.each([
  ["Rune", false],
  ["Glyph", true],
])("a package's source that uses its own %s is checked in the project that hoists", async (name, isHoisted) => {
  const elsewhere = new Checkout({ "Pack.cs": `using Other; class P { ${name} one; }` });
  const { root } = new Checkout({
    "App.csproj": project(items(`<Compile Include="${elsewhere.at("Pack.cs")}" />`)),
    "A.cs": user("A"),
    "B.cs": user("B"),
    "Other.cs": `${user("C")}namespace Other { class ${name} { } }`,
  });
  const run = await runTransforms(new Session({ cwd: root, cache: false }), { transforms: ["hoist-global-usings"] });
  run.close();
  expect(run.files.some((file) => file.changed)).toBe(isHoisted);
});
