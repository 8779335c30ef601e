import { fuzz } from "./target";
import { razor } from "./targets/razor";

test("mutated Razor prints back, and its projection maps back", () => {
  const count = 300;
  expect(fuzz(razor, { seed: 1, count })).toBeLessThan(count / 2);
});
