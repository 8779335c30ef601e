import fs from "node:fs";
import path from "node:path";
import type { Comparison } from "../differential/members/compare";
import { compareRandomCalls, compareSource } from "../differential/members/compare-source";
import { startOracle, type Oracle } from "../oracle/oracle";

const AWKWARD = fs.readFileSync(path.join(__dirname, "Awkward.cs"), "utf8");

let oracle: Oracle;
beforeAll(async () => (oracle = await startOracle()));
afterAll(() => oracle.close());

function expectAgreement(comparisons: Comparison[], certainShare: number) {
  expect(comparisons.filter(({ agreement }) => agreement === "contradiction")).toEqual([]);
  expect(comparisons.filter(({ isChoiceKnown }) => isChoiceKnown).length / comparisons.length).toBeGreaterThan(
    certainShare,
  );
}

test("awkward calls get the compiler's members and types", async () => {
  expectAgreement(await compareSource(oracle, AWKWARD, 14), 0.8);
});

test.each([14, 12])("random overloads get the compiler's members and types in C# %d", async (version) => {
  expectAgreement(await compareRandomCalls(oracle, version, 500, version), 0.7);
});

test("the comparison notices a compiler that chooses otherwise", async () => {
  // C# 14 lets an array be the receiver of an extension on spans.
  const text = `using System; using System.Linq; class C { bool M(int[] numbers) => numbers.Contains(1); }`;
  const older: Oracle = {
    ...oracle,
    load: ([project]) => oracle.load([{ ...project, arguments: [...project.arguments, "-langversion:13"] }]),
  };
  expect(await compareSource(oracle, text, 14)).toMatchObject([{ agreement: "settled" }]);
  expect(await compareSource(older, text, 14)).toMatchObject([{ agreement: "contradiction" }]);
});
