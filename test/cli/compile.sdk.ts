import { PROJECT, sandbox } from "../support/cli";
import { statuses } from "./samples";

// The static loader cannot evaluate the property, so it cannot know that the import is never made.
const UNSURE = `<Import Project="$([System.Guid]::NewGuid()).props" Condition="'$([System.Guid]::NewGuid())' == ''" />`;

test("--compile writes an unproven edit that the compiler confirms, and refuses one that it does not", () => {
  const user = (type: string) =>
    `namespace Shop.Orders\n{\n    using Acme;\n\n    class ${type}User : ${type} { }\n}\n`;
  const box = sandbox({
    "app/Shop.csproj": PROJECT.replace(
      "</Project>",
      `${UNSURE}<Target Name="Hide" BeforeTargets="CoreCompile">
        <CreateItem Include="../Hidden.txt"><Output TaskParameter="Include" ItemName="Compile" /></CreateItem>
      </Target></Project>`,
    ),
    "Hidden.txt": "namespace Shop { class Rate { } }",
    "app/Rate.cs": "namespace Acme { class Rate { } class Item { } }",
    "app/Cart.cs": user("Item"),
    "app/Tax.cs": user("Rate"),
  });
  box.git("init", "-q");
  const args = ["app/Cart.cs", "app/Tax.cs", "-t", "usings-outside", "--configuration", "Debug", "--write"];
  expect(box.json(...args).summary.unproven).toBe(2);
  expect(statuses(box.json(...args, "--compile"))).toEqual({
    "app/Cart.cs": "changed",
    "app/Tax.cs": "refused:compile-mismatch",
  });
  expect(box.tree()).toMatchObject({
    "app/Cart.cs": expect.stringMatching(/^using Acme;/),
    "app/Tax.cs": user("Rate"),
  });
}, 600_000);
