import type { Gap } from "../../src/symbols/inputs";
import { fileScoped } from "../../transforms/file-scoped";
import { removeUnusedUsings } from "../../transforms/remove-unused-usings";
import { safeSubset } from "../../transforms/shared/safe-subset";
import { runStep } from "../../src/run/steps/file-step";
import type { Transform } from "../../transforms/transform";
import { usingsOutside } from "../../transforms/usings-outside";
import { fileOf } from "./support";

const BLOCK =
  "namespace Shop\n{\n    using System;\n    using System.IO;\n\n    class Cart { Guid id; Ticket ticket; }\n}\n";

function gap(affects: Gap["affects"], code: Gap["code"]): Gap {
  return { affects, code, message: "something is missing", help: "supply it", path: "/Test/Test.csproj" };
}

test("an edit that changes code is refused, whoever makes it", () => {
  const renaming: Transform = {
    name: "rename",
    description: "",
    run: () => ({ edits: [{ start: 6, end: 7, text: "B" }] }),
  };
  const file = fileOf("class A { }");
  const result = runStep(renaming, file);
  expect([result.status, result.file === file]).toEqual(["refused", true]);
});

test("an unknown language version makes file-scoped unproven, whatever version stands in for it", () => {
  const file = fileOf(BLOCK, "", { languageVersion: 7.3, gaps: [gap("language-version", "unevaluated")] });
  expect(runStep(fileScoped, file)).toMatchObject({ status: "unproven", reasons: [{ code: "unevaluated" }] });
});

test.each([usingsOutside, removeUnusedUsings])("$name waits for missing references unless told not to", (transform) => {
  const file = fileOf(BLOCK, "", { gaps: [gap("declarations", "not-restored")] });
  expect(runStep(transform, file).status).toBe("unproven");
  expect(runStep(transform, file, { allowUnproven: true }).status).toBe("changed");
});

test("a directive that may supply a name that is not found stays, and the step does not fail", () => {
  expect(runStep(removeUnusedUsings, fileOf("using System.IO;\nclass Cart { Ticket ticket; }\n")).status).toBe(
    "skipped",
  );
});

describe("a refusal says what --repair would do", () => {
  const helpFor = (code: string, other: string) =>
    runStep(
      usingsOutside,
      fileOf(`namespace Shop.Orders { using System; using Vendor; class Cart { ${code} } }`, other),
    ).reasons[0].help;

  test("where it qualifies the name", () => {
    const other = "namespace Shop { class Random { } } namespace Vendor { class Tool { } }";
    expect(helpFor("Random random;", other)).toBe("--repair writes `System.Random` here and makes the move");
  });

  test("where it keeps a directive", () => {
    const extension = (namespace: string) =>
      `namespace ${namespace} { static class Sizes { public static int Size(this string text) => 1; } }`;
    expect(helpFor('int size = "a".Size();', extension("Shop") + extension("Vendor"))).toMatch(
      "--repair leaves `using Vendor;` in place and moves the rest",
    );
  });
});

describe("safeSubset", () => {
  test("finds one bad item among many in few tests", () => {
    const items = Array.from({ length: 256 }, (_, index) => index);
    const passes = jest.fn((subset: readonly number[]) => !subset.includes(100));
    expect(safeSubset(items, passes)).toEqual(items.toSpliced(100, 1));
    expect(passes.mock.calls.length).toBeLessThan(20);
  });

  test("takes an item that passes only together with a later one", () => {
    const passes = (subset: readonly string[]) =>
      !subset.includes("bad") && (!subset.includes("a") || subset.includes("b"));
    expect(safeSubset(["a", "bad", "b"], passes)).toEqual(["a", "b"]);
  });
});
