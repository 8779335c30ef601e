import { FileModel } from "../../src/binding/file-model";
import { deferringToCompiler, forceEdit } from "../../src/run/steps/doubts";
import { compile } from "../support/compilation";

const text = "class A { }";
const file = new FileModel({ path: "A.cs", text, compilations: [compile({ "A.cs": text })] });
const transform = { name: "comment", description: "", run: () => ({ edits: [{ start: 0, end: 0, text: "// Hi\n" }] }) };

test.each([
  [["may-rebind"], true, `// Hi\n${text}`, "refused"],
  [["may-rebind"], false, text, undefined],
  [["may-rebind", "rebinds"], true, text, undefined],
])("a refusal for %j, with --compile %s", (codes, isCompiled, expectedText, expectedStatus) => {
  const reasons = codes.map((code) => ({ code, message: "" }));
  const { result, unlessConfirmed } = deferringToCompiler(
    () => ({ status: "refused", reasons, repairs: [], assumptions: [], file }),
    { compile: isCompiled },
    (refusal) => forceEdit(transform, refusal, {}),
  );
  expect([result.file.text, unlessConfirmed]).toEqual([expectedText, expectedStatus]);
});
