import fc from "fast-check";
import { decode, encode, InputError, UTF8 } from "../../src/text";

const TEXT = "class Café { } // 😀\r\n";
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from([...text], (character) => character.codePointAt(0)).buffer);

test.each([
  ["utf-8", false, Buffer.from(TEXT)],
  ["utf-8", true, Buffer.from(`\ufeff${TEXT}`)],
  ["utf-16le", true, utf16(`\ufeff${TEXT}`)],
  ["utf-16le", false, utf16(TEXT)],
  ["utf-16be", true, utf16(`\ufeff${TEXT}`).swap16()],
  ["utf-16be", false, utf16(TEXT).swap16()],
  ["utf-32le", true, utf32(`\ufeff${TEXT}`)],
  ["utf-32be", true, utf32(`\ufeff${TEXT}`).swap32()],
])("reads and writes %s, byte order mark %s", (charset, bom, bytes) => {
  expect(decode(bytes)).toEqual({ text: TEXT, encoding: { charset, bom } });
  expect(encode(TEXT, { charset, bom })).toEqual(bytes);
});

test("bytes that are not UTF-8 are read as Windows-1252", () => {
  expect(decode(Buffer.of(0x63, 0x80, 0x8a, 0xe9))).toEqual({
    text: "c€Šé",
    encoding: { charset: "legacy", bom: false },
  });
});

test("a stray byte after a UTF-8 mark leaves the other characters readable", () => {
  const { text } = decode(Buffer.concat([Buffer.from("\ufeffé"), Buffer.of(0xff), Buffer.from("ü")]));
  expect([text[0], text[2]]).toEqual(["é", "ü"]);
});

test("any bytes are written back exactly, or cleanly rejected", () => {
  const mark = fc.constantFrom([], [0xef, 0xbb, 0xbf], [0xff, 0xfe], [0xfe, 0xff], [0xff, 0xfe, 0, 0]);
  let accepted = 0;
  const property = fc.property(mark, fc.uint8Array({ maxLength: 40 }), (prefix, rest) => {
    const bytes = Buffer.from([...prefix, ...rest]);
    let decoded;
    try {
      decoded = decode(bytes);
    } catch (error) {
      return error instanceof InputError;
    }
    accepted++;
    return encode(decoded.text, decoded.encoding).equals(bytes);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  expect(accepted).toBeGreaterThan(1000);
});

test("bad input names the file and the cause", () => {
  expect(() => decode(Buffer.of(0x4d, 0x5a, 0x90, 0, 3, 0, 0, 0, 4), "a.cs")).toThrow(
    "a.cs: the file holds binary data",
  );
  expect(() => decode(Buffer.of(0xff, 0xfe, 0x41), "a.cs")).toThrow("not valid UTF-16LE");
  expect(() => encode("Ж", { charset: "legacy", bom: false }, "a.cs")).toThrow("U+0416 cannot be written");
  expect(() => encode("\ud800", UTF8)).toThrow(InputError);
});
