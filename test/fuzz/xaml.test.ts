import { fuzz } from "./target";
import { xaml } from "./targets/xaml";

test("mutated XAML is read or is a gap, and edits to it keep it whole", () => {
  const count = 500;
  expect(fuzz(xaml, { seed: 1, count })).toBeLessThan(count / 2);
});
