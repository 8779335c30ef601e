import fc from "fast-check";
import { applyEdits, LineMap, PositionMap } from "../../src/text";

test("every C# line break ends a line", () => {
  const lines = new LineMap("a\r\nb\rc\nd\u0085e\u2028f\u2029");
  expect(Array.from({ length: lines.lineCount }, (_, index) => lines.lineText(index + 1))).toEqual([..."abcdef", ""]);
  expect(lines.position(4)).toEqual({ line: 2, column: 2 });
  expect(lines.offset({ line: 2, column: 2 })).toBe(4);
  expect(lines.offset({ line: 2, column: 3 })).toBeUndefined();
});

test("edits apply in text order, and insertions at one place in their own", () => {
  const edits = [
    { start: 1, end: 3, text: "X" },
    { start: 1, end: 1, text: "1" },
    { start: 1, end: 1, text: "2" },
  ];
  expect(applyEdits("abcd", edits)).toBe("a12Xd");
});

test.each([
  [0, 2, 1, 3],
  [0, 3, 1, 1],
  [0, 0, 2, 1],
  [0, 0, 3, 9],
])("rejects the edits %i..%i and %i..%i", (start, end, otherStart, otherEnd) => {
  const edits = [
    { start, end, text: "" },
    { start: otherStart, end: otherEnd, text: "" },
  ];
  expect(() => applyEdits("abcd", edits)).toThrow(RangeError);
});

test("a position map follows each character both ways", () => {
  const before = "abcdefghijklmnopqrstuvwxyz";
  const property = fc.property(fc.array(fc.tuple(fc.nat(2), fc.nat(2), fc.nat(2)), { maxLength: 6 }), (steps) => {
    let end = 0;
    const edits = steps.map(([gap, removed, added]) => ({
      start: (end += gap),
      end: (end += removed),
      text: "_".repeat(added),
    }));
    const after = applyEdits(before, edits);
    const map = new PositionMap(edits);
    expect([...before].map((_, offset) => map.forward(offset) ?? -1)).toEqual([...before].map((c) => after.indexOf(c)));
    expect([...after].map((_, offset) => map.backward(offset) ?? -1)).toEqual([...after].map((c) => before.indexOf(c)));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

test("the nearest position of a replaced character is the start of the other side", () => {
  const map = new PositionMap([
    { start: 0, end: 0, text: "++" },
    { start: 2, end: 5, text: "xy" },
  ]);
  expect([map.forwardNearest(4), map.backwardNearest(5)]).toEqual([4, 2]);
});
