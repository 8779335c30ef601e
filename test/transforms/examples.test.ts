import fs from "node:fs";
import { runFixture } from "../../src/run/steps/fixture";
import { TRANSFORMS } from "../../transforms/registry";
import { isChangeTransform } from "../../transforms/transform";
import { change, fileOf } from "./support";

const MODELS = "namespace Shop.Models { class Item { } }";
const ITEM = "using System.Text;\nclass Item { StringBuilder name; }";
const manual = fs.readFileSync("docs/transforms.md", "utf8");

/** The comment on each transform has a `Before:` and an `After:`. */
function exampleOf(name: string): string[] {
  const source = fs.readFileSync(`transforms/${name}.ts`, "utf8");
  const [, before, after] = / \* Before:\n \*\n([^]*?) \*\n \* After:\n \*\n([^]*?) \*\//.exec(source)!;
  return [before, after].map((code) => code.replace(/^ \*( {5})?/gm, ""));
}

describe.each(TRANSFORMS)("the example of $name", (transform) => {
  const [before, after] = exampleOf(transform.name);

  test("is what the transform does", () => {
    const actual = isChangeTransform(transform)
      ? change(transform.name, { "Cart.cs": before, "Item.cs": ITEM }).after["Cart.cs"]
      : runFixture(transform, fileOf(before, MODELS)).file.text;
    expect(actual).toBe(after);
  });

  test("is the one in the manual", () => {
    const section = manual.split(/^## /m).find((text) => text.startsWith(`${transform.name}\n`)) ?? "";
    const blocks = [...section.matchAll(/^```csharp\n([^]*?)^```/gm)].map((match) => match[1]);
    expect(blocks.slice(0, 2)).toEqual([before, after]);
  });
});
