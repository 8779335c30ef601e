import { fuzz } from "./target";
import { msbuild } from "./targets/msbuild";

test("mutated project files and expressions load, or are rejected with a cause", () => {
  const count = 500;
  expect(fuzz(msbuild, { seed: 1, count })).toBeLessThan(count / 2);
});
