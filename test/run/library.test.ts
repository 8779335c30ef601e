import { openWorkspace, parse, print, UsageError } from "../../src";
import { inside, migrated, TAX, WITH_REFUSAL } from "../cli/samples";
import { sandbox } from "../support/cli";

const transforms = ["usings-outside", "file-scoped"];

function open() {
  const box = sandbox(WITH_REFUSAL);
  return { box, workspace: openWorkspace({ cwd: box.root, cache: false }) };
}

test("parses and prints", () => {
  expect(print(parse(TAX))).toBe(TAX);
});

test("runs transforms, and sees its own writes", async () => {
  const { box, workspace } = open();
  const preview = await workspace.run({ paths: ["Cart.cs"], transforms });
  expect(Buffer.from(preview.readChange(preview.files[0]).after).toString()).toBe(migrated("Cart"));
  expect(box.read("Cart.cs")).toBe(inside("Cart"));
  expect((await workspace.run({ transforms, mode: "write" })).summary).toMatchObject({ changed: 2, refused: 1 });
  expect((await workspace.run({ transforms })).summary).toMatchObject({ changed: 0, refused: 1 });
});

test("transforms a text, with a function as a transform", async () => {
  const comment = () => [{ start: 0, end: 0, text: "// Hi\n" }];
  const { text } = await open().workspace.transformText("New.cs", inside("New"), {
    transforms: [...transforms, comment],
  });
  expect(text).toBe(`// Hi\n${migrated("New")}`);
});

test("checks anybody's edit", () => {
  const { workspace } = open();
  expect(workspace.checkEdit("Cart.cs", migrated("Cart")).status).toBe("safe");
  expect(workspace.checkEdit("Tax.cs", TAX.replace("using System;", ""))).toMatchObject({
    status: "refused",
    reasons: [{ name: "Math", line: 7, column: 33 }],
  });
});

test("throws for an unknown transform", async () => {
  await expect(open().workspace.run({ transforms: ["nothing"] })).rejects.toThrow(UsageError);
});
