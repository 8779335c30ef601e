import fc from "fast-check";
import { CODE_PAGES } from "../../src/text/code-pages";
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

test("Western bytes that are not UTF-8 are read as Windows-1252", () => {
  expect(decode(Buffer.of(0x63, 0x80, 0x8a, 0xe9))).toEqual({
    text: "c€Šé",
    encoding: { charset: "legacy", bom: false },
  });
});

test.each([
  [932, 's = "表";', 's = "\x95\\";'],
  [932, 's = $"本{x}";', 's = $"\x96{{x}";'],
  [932, "class 注文 { }", "class \x92\x8d\x95\xb6 { }"],
  [950, 's = "許";', 's = "\xb3\\";'],
  [936, 's = "订单，確診";', 's = "\xb6\xa9\xb5\xa5\xa3\xac\xb4_\xd4\\";'],
  [936, "class 订单 { }", "class \xb6\xa9\xb5\xa5 { }"],
  [949, "class 주문내역 { }", "class \xc1\xd6\xb9\xae\xb3\xbb\xbf\xaa { }"],
  [1251, "class Заказ { }", "class \xc7\xe0\xea\xe0\xe7 { }"],
  [undefined, 's = $"{a}–{b}";', 's = $"{a}\x96{b}";'],
  [undefined, 's = "°\\n";', 's = "\xb0\\n";'],
  [undefined, "// It’s what they’d say", "// It\x92s what they\x92d say"],
  [undefined, "class Configurações { }", "class Configura\xe7\xf5es { }"],
])("tells code page %s from %s", (codePage, text, latin1) => {
  const bytes = Buffer.from(latin1, "latin1");
  const encoding = { charset: "legacy", bom: false, codePage } as const;
  expect(decode(bytes)).toEqual({ text, encoding });
  expect(encode(text, encoding)).toEqual(bytes);
});

test("a code page in doubt is an error only where a name depends on it", () => {
  const word = "\xb6\xa9\xb5\xa5";
  const read = (latin1: string, codePage?: number) => decode(Buffer.from(latin1, "latin1"), "A.cs", codePage).text;
  expect(() => read(`class ${word} { }`)).toThrow(
    "A.cs: the file could be in code page 936 or 949, and a name depends",
  );
  expect(read(`class ${word} { }`, 936)).toBe("class 订单 { }");
  for (const text of ["// 订单", "/*\n订单\n*/", "#region 订单", 's = @"\n订单";', 's = "订单";']) {
    expect(read(text.replace("订单", word))).toBe(text);
  }
});

test.each([...CODE_PAGES.keys()])("code page %d gives back every pair of bytes, also a second spelling", (codePage) => {
  const pairs = Array.from({ length: 0x80 * 0xe0 }, (_, index) => [0x80 + (index % 0x80), 0x20 + (index >> 7), 0x20]);
  const bytes = Buffer.from(pairs.flat());
  const { text, encoding } = decode(bytes, undefined, codePage);
  expect(encoding.codePage ?? 1252).toBe(codePage);
  expect(encode(text, encoding).equals(bytes)).toBe(true);
});

test("a stray byte among much UTF-8 does not make it a legacy file", () => {
  const bytes = Buffer.concat([Buffer.from("class 注文の明細を表す { } // caf"), Buffer.of(0xe9)]);
  const { text, encoding } = decode(bytes);
  expect(text).toContain("class 注文の明細を表す");
  expect(encode(text, encoding)).toEqual(bytes);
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
