import { InputError } from "../../src/text";
import { fuzz } from "./target";
import { csharp } from "./targets/csharp";

test("mutated C# parses to a well-formed tree and prints back", () => {
  const count = 400;
  expect(fuzz(csharp, { seed: 1, count })).toBeLessThan(count / 2);
});

test("the driver reports a fault with its input's number, and counts clean rejections", () => {
  const throwing = (error: Error) => ({
    ...csharp,
    check() {
      throw error;
    },
  });
  expect(() => fuzz(throwing(new RangeError("stack")), { seed: 7, count: 3 })).toThrow("input 0 of seed 7");
  expect(fuzz(throwing(new InputError("a.cs", "bad")), { seed: 7, count: 3 })).toBe(3);
});
