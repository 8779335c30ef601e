import { Checkout } from "./checkout";
import { compareGenerated } from "./generated/compare";

test("each fact of a generated project is the same as MSBuild's, or is a reported gap", async () => {
  const seeds = Array.from({ length: 20 }, (_, seed) => seed);
  const verdicts = await compareGenerated(seeds, new Checkout({}).root);
  expect(verdicts.filter(({ outcome }) => outcome === "silent")).toEqual([]);
  expect(verdicts.filter(({ outcome }) => outcome === "equal").length).toBeGreaterThan(12);
}, 600_000);
