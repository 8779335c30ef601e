import fs from "node:fs";
import { readFileDetails } from "../../src/symbols/source-details";
import { outlineSource } from "../../src/symbols/source-outline";
import { fuzz, type FuzzTarget } from "../fuzz/target";
import { csharp } from "../fuzz/targets/csharp";
import { compile } from "../support/compilation";
import { SAMPLE_SOURCE, typeOf } from "./support";

test("mutated sources are outlined and detailed without a fault", () => {
  const target: FuzzTarget = {
    ...csharp,
    seeds: () => [fs.readFileSync(SAMPLE_SOURCE)],
    check(input) {
      outlineSource(input.toString());
      readFileDetails(input.toString(), new Set());
    },
  };
  expect(fuzz(target, { seed: 1, count: 80 })).toBeLessThan(8);
});

test.each([
  ["pointers", `class C { int${"*".repeat(30_000)} x; }`],
  ["array ranks", `global using A = int${"[]".repeat(30_000)}; class C { int${"?[]".repeat(30_000)} x; }`],
  ["name parts", `namespace ${"A.".repeat(3000)}A { } class C { ${"A.".repeat(30_000)}A x; }`],
  ["joined strings", `[assembly: InternalsVisibleTo(${'"a" + '.repeat(30_000)}"a")] class C { int x; }`],
])("an endless chain of %s does not exhaust the stack", (_, text) => {
  const compilation = compile({ "A.cs": text }, { shippedFrameworks: [] });
  expect(typeOf(compilation, "C").membersNamed("x")).toHaveLength(1);
  expect(compilation.gaps()).toEqual([]);
});
