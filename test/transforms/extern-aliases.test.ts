import { FileModel } from "../../src/binding/file-model";
import { checkEdit } from "../../src/equivalence/check";
import { runFixture } from "../../src/run/steps/fixture";
import { sortUsings } from "../../transforms/sort-usings";
import type { Transform } from "../../transforms/transform";
import { usingsInside } from "../../transforms/usings-inside";
import { usingsOutside } from "../../transforms/usings-outside";
import { indexOf, inputsFor } from "../support/compilation";

// These need a second assembly, so they cannot be fixtures, which compile on their own.

function open(text: string, hasSecondLibrary = false): FileModel {
  const index = indexOf({
    "Subject.cs": text,
    "Library.cs": "namespace Tools { public class Saw { } }",
    "Second.cs": "namespace Tools { public class Axe { } }",
  });
  const library = (name: string, aliases: string[]) => ({
    inputs: inputsFor({ assemblyName: name, sources: [`${name}.cs`] }),
    aliases,
  });
  const projects = [library("Library", ["Old", "Spare"]), ...(hasSecondLibrary ? [library("Second", ["Old"])] : [])];
  const inputs = inputsFor({ sources: ["Subject.cs"], projects });
  return new FileModel({ path: "Subject.cs", text, compilations: [index.compilation(inputs)] });
}

function run(transform: Transform, ...lines: string[]): string[] {
  return runFixture(transform, open(lines.join("\n"))).file.text.split("\n");
}

const CART = "  class Cart { Saw saw; }";

test("an extern alias goes out with the directive that uses it, and comes first", () => {
  const inner = ["  extern alias Old;", "  extern alias Spare;", "", "  using Old::Tools;", ""];
  expect(run(usingsOutside, "using System;", "", "namespace Shop {", ...inner, CART, "}")).toEqual([
    ...["extern alias Old;", "", "using System;", "using Old::Tools;", ""],
    ...["namespace Shop {", "  extern alias Spare;", "", CART, "}"],
  ]);
});

test("both go to a file that has no directive on top", () => {
  expect(run(usingsOutside, "namespace Shop {", "  extern alias Old;", "  using Old.Tools;", "", CART, "}")).toEqual([
    ...["extern alias Old;", "", expect.stringMatching(/^using Old(\.|::)Tools;$/), ""],
    ...["namespace Shop {", CART, "}"],
  ]);
});

test("an extern alias stays on top when the directives go in, and they follow those in the namespace", () => {
  const top = ["extern alias Old;", "", "using Old::Tools;", ""];
  expect(run(usingsInside, ...top, "namespace Shop {", "  extern alias Spare;", "", CART, "}")).toEqual([
    ...["extern alias Old;", ""],
    ...["namespace Shop {", "  extern alias Spare;", "", "  using Old::Tools;", "", CART, "}"],
  ]);
});

// Where one assembly alone declares the namespace, the second directive is a mere repeat and `Saw` is not ambiguous.
test.each([
  ["o is Saw", true, "refused"],
  ["o is Saw", false, "safe"],
  ["o == null", true, "safe"],
])(
  "parting one namespace under two aliases beside `%s` (second library: %s) is %s",
  (expression, hasSecondLibrary, status) => {
    const code = `class Cart { const int Saw = 1; bool Test(object o) => ${expression}; }`;
    const top = "extern alias Old; extern alias Spare; using Old::Tools;";
    const file = open(`${top} using Spare::Tools; namespace Shop { ${code} }`, hasSecondLibrary);
    expect(checkEdit(file, file.withText(`${top} namespace Shop { ${code} }`)).status).toBe(status);
  },
);

test.each([
  [false, "", "duplicate-directive"],
  [true, "", undefined],
  [true, "Saw saw;", "ambiguous"],
])(
  "joining one namespace under two aliases (second library: %s) beside `%s` gives %s",
  (hasSecondLibrary, member, code) => {
    const top = "extern alias Old; extern alias Spare; using Old::Tools;";
    const file = open(`${top} namespace Shop { using Spare::Tools; class Cart { ${member} } }`, hasSecondLibrary);
    const after = file.withText(`${top} using Spare::Tools; namespace Shop { class Cart { ${member} } }`);
    expect(checkEdit(file, after).reasons[0]?.code).toBe(code);
  },
);

test("extern aliases are sorted by name", () => {
  expect(run(sortUsings, "extern alias Spare;", "extern alias Old;", "")).toEqual([
    "extern alias Old;",
    "extern alias Spare;",
    "",
  ]);
});
