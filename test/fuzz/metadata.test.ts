import { fuzz } from "./target";
import { metadata } from "./targets/metadata";

test("a mutated DLL is read to its end or rejected with a cause", () => {
  const count = 300;
  const rejected = fuzz(metadata, { seed: 1, count });
  expect(rejected).toBeGreaterThan(count / 10);
  expect(rejected).toBeLessThan(count * 0.9);
});
