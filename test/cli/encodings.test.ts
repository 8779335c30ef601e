import { PROJECT, sandbox, type Files } from "../support/cli";
import { inside, MIGRATION, migrated, statuses, TAX } from "./samples";

/** Each character stands for one byte. */
const bytes = (latin1: string) => Buffer.from(latin1, "latin1");

test("a Shift-JIS file whose trail bytes are a backslash and a brace keeps its bytes", () => {
  const withText = (source: string) => source.replace("text;", 'text = new("\x95\\"), more = new($"\x96{{1}");');
  const box = sandbox({ "Shop.csproj": PROJECT, "Cart.cs": bytes(withText(inside("Cart"))) });
  expect(box.run(...MIGRATION, "--write").status).toBe(0);
  expect(box.tree()["Cart.cs"]).toBe(withText(migrated("Cart")));
});

test("a name is the same in Shift-JIS and in UTF-8", () => {
  const box = sandbox({
    "Shop.csproj": PROJECT,
    "Tax.cs": bytes(TAX.replace("System", "Tools").replace("Math.Abs(-2)", "new \x92\x8d\x95\xb6()")),
    "Types.cs": "namespace Tools { class 注文 { } }\nnamespace Shop { class 注文 { } }\n",
  });
  const [reason] = box.json("Tax.cs", "-t", "usings-outside").files[0].steps[0].reasons;
  expect(reason).toMatchObject({ code: "rebinds", before: "Tools.注文", after: "Shop.注文" });
});

test("--code-page reaches the workers, and is not served from the cache", () => {
  const files: Files = { "Shop.csproj": PROJECT };
  for (let index = 0; index < 100; index++) files[`C${index}.cs`] = bytes(inside(`Us\xb3uga${index}`));
  const box = sandbox(files);
  expect(statuses(box.json("-t", "usings-outside"))["C0.cs"]).toBe("error:syntax-error");
  expect(box.json("-t", "usings-outside", "--code-page", "1250", "--jobs", "2").summary.changed).toBe(100);
});
