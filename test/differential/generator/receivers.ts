export interface Receiver {
  type: string;
  values: string[];
  /** Receiver parameters that fit it, or nearly do. */
  extendedAs: string[];
  /** One of these goes into the namespace Y, so that it is read from source or from the library's assembly. */
  declaredBy?: string[];
}

export const Z = "global::Z";
export const GENERIC = "global::System.Collections.Generic";
export const FUNC = "global::System.Func";
export const PRIORITY = "global::System.Runtime.CompilerServices.OverloadResolutionPriority";
const ANYTHING = ["object", "T", "T where T : class", "T where T : struct"];

export const RECEIVERS: Receiver[] = [
  {
    type: "int",
    values: [
      "1",
      "(1 + 2)",
      '"s".Length',
      "(-'a')",
      "((byte)1 + (byte)1)",
      "sizeof(int)",
      "(1 << 2L.CompareTo(1))",
      "new[] { 1 }[^1]",
    ],
    extendedAs: [
      "int",
      "int",
      "long",
      "int?",
      "in int",
      "ref int",
      "global::System.IComparable<int>",
      "global::System.ValueType",
      ...ANYTHING,
    ],
  },
  {
    type: "long",
    values: [
      "1L",
      "5000000000",
      "(1 + 2L)",
      "(o == null ? 1 : 2L)",
      "(1u + 1.GetHashCode())",
      "0xFFFFFFFFF",
      "(-3000000000)",
      "(new[] { 1, 2L })[0]",
    ],
    extendedAs: ["long", "long", "int", "uint", "double", "T where T : unmanaged", "object"],
  },
  {
    type: "int?",
    values: ["((int?)1)", "(o?.GetHashCode())", "(o as int?)", "(1 + (int?)1)"],
    extendedAs: ["int?", "int", "T? where T : struct", "global::System.IComparable", ...ANYTHING],
  },
  {
    type: "string",
    values: ['"s"', '$"{o}"', '(1 + "s")', "nameof(o)", "o.ToString()", '"abc"[1..]', '(null ?? "s")'],
    extendedAs: [
      "string",
      "string",
      `${GENERIC}.IEnumerable<char>`,
      `${GENERIC}.IEnumerable<T>`,
      "global::System.ReadOnlySpan<char>",
      "global::System.FormattableString",
      ...ANYTHING,
    ],
  },
  {
    type: "string[]",
    values: ['new[] { "s" }', "new string[1]", "\"s\".Split(' ')", "(new string[1][])[0]"],
    extendedAs: [
      "string[]",
      "object[]",
      "T[]",
      `${GENERIC}.IEnumerable<object>`,
      `${GENERIC}.IReadOnlyList<T>`,
      "global::System.Span<T>",
      "global::System.ReadOnlySpan<object>",
      "global::System.Array",
      "int[]",
    ],
  },
  {
    type: `${GENERIC}.List<int>`,
    values: [
      `new ${GENERIC}.List<int>()`,
      `new ${GENERIC}.List<int>().GetRange(0, 0)`,
      "global::System.Linq.Enumerable.ToList(new[] { 1 })",
    ],
    extendedAs: [
      `${GENERIC}.List<T>`,
      `${GENERIC}.IEnumerable<int>`,
      `${GENERIC}.IEnumerable<object>`,
      `${GENERIC}.ICollection<T>`,
      `${GENERIC}.IEnumerable<T> where T : class`,
      "global::System.Collections.IList",
    ],
  },
  {
    type: `${Z}.Derived`,
    values: [
      `new ${Z}.Derived()`,
      `new ${Z}.Base().Next`,
      `(o as ${Z}.Derived)`,
      `${Z}.Help.Same(new ${Z}.Derived())`,
      `new ${Z}.Box<${Z}.Derived>().Item`,
    ],
    extendedAs: [`${Z}.Derived`, `${Z}.Base`, `${Z}.I`, `T where T : ${Z}.I`, "T where T : new()", ...ANYTHING],
  },
  {
    type: `${Z}.Base`,
    values: [
      `new ${Z}.Base()`,
      `new ${Z}.Derived()[0]`,
      `(o == null ? new ${Z}.Derived() : new ${Z}.Base())`,
      `(new ${Z}.Derived() ?? new ${Z}.Base())`,
      `(o switch { 1 => new ${Z}.Derived(), _ => new ${Z}.Base() })`,
    ],
    extendedAs: [`${Z}.Base`, `${Z}.Base`, `${Z}.Derived`, `${Z}.I`, ...ANYTHING],
  },
  { type: `${Z}.I`, values: [`((${Z}.I)o)`, `default(${Z}.I)`], extendedAs: [`${Z}.I`, `${Z}.Derived`, ...ANYTHING] },
  {
    type: `${Z}.Value`,
    values: [`new ${Z}.Value()`, `(new ${Z}.Value() with { })`, `default(${Z}.Value?).Value`],
    extendedAs: [`${Z}.Value`, `in ${Z}.Value`, `ref ${Z}.Value`, `${Z}.I`, "int", ...ANYTHING],
  },
  {
    type: `${Z}.Colour`,
    values: [`${Z}.Colour.Red`, `(${Z}.Colour.Red + 1)`, `(~${Z}.Colour.Red)`, `(${Z}.Colour.Red - ${Z}.Colour.Red)`],
    extendedAs: [
      `${Z}.Colour`,
      "global::System.Enum",
      "int",
      "T where T : global::System.Enum",
      "global::System.IComparable",
    ],
  },
  {
    type: `${Z}.Box<string>`,
    values: [`new ${Z}.Box<string>()`],
    extendedAs: [`${Z}.Box<T>`, `${Z}.Box<string>`, `${Z}.Box<object>`, `${Z}.Box<T> where T : struct`, "object"],
  },
  {
    type: `${Z}.Bag`,
    values: [`new ${Z}.Bag()`],
    extendedAs: [`${Z}.Bag`, "global::System.Collections.IEnumerable", ...ANYTHING],
  },
  {
    type: "(int, string)",
    values: ['(1, "s")', '(a: 1, b: "s")', 'global::System.ValueTuple.Create(1, "s")'],
    extendedAs: [
      "(int, string)",
      "(object, object)",
      "(long, string)",
      "(T, string)",
      "global::System.ValueTuple<int, object>",
      "object",
    ],
  },
  {
    type: `${FUNC}<string>`,
    values: [`new ${FUNC}<string>(o.ToString)`, `((${FUNC}<string>)o)`],
    extendedAs: [
      `${FUNC}<object>`,
      `${FUNC}<T>`,
      "global::System.Delegate",
      "global::System.ICloneable",
      `${FUNC}<int>`,
    ],
  },
  {
    type: `${Z}.Reader`,
    values: [`new ${Z}.Reader()`, `default(${Z}.Reader)`],
    extendedAs: [
      `${Z}.Reader`,
      `in ${Z}.Reader`,
      `${Z}.IRead`,
      "object",
      "T",
      "T where T : allows ref struct",
      "T where T : struct, allows ref struct",
      `T where T : ${Z}.IRead`,
      `T where T : ${Z}.IRead, allows ref struct`,
      `T where T : ${Z}.IRead, allows ref struct`,
    ],
  },
  {
    type: "dynamic",
    values: ["((dynamic)o)", "((dynamic)o).Next", `${Z}.Help.Same((dynamic)o)`, `new ${Z}.Box<dynamic>().Item`],
    extendedAs: ANYTHING,
  },
  {
    // Which overload is called decides whether the receiver is a string or an int.
    type: "string",
    values: ['new global::Y.Log().Write("s")', 'new global::Y.Log()["s"]'],
    extendedAs: ["string", "string", "int", "int", "object"],
    declaredBy: [
      `[${PRIORITY}(1)] public string Write(object s) => "";`,
      `[${PRIORITY}(-1)] public string Write(object s) => "";`,
      `[${PRIORITY}(1)] public partial string Write(object s); public partial string Write(object s) => "";`,
      `public partial string Write(object s); [${PRIORITY}(1)] public partial string Write(object s) => "";`,
      `public partial string Write(object s); } partial class Log { [${PRIORITY}(1)] public partial string Write(object s) => "";`,
      `public partial string this[object s] { get; } [${PRIORITY}(1)] public partial string this[object s] => "";`,
      `const int High = 1; [${PRIORITY}Attribute(priority: High)] public string Write(object s) => "";`,
    ].map(
      (rival) =>
        `public partial class Log { public int Write(string s) => 1; public int this[string s] => 1; ${rival} }`,
    ),
  },
];

/** Types that lack one of the members that an index, a range or a list pattern needs. */
export const SEQUENCES: Receiver[] = [
  ...["Counted", "Indexed", "Sliced", "Sized"].map((name) => ({
    type: `${Z}.${name}`,
    values: [`new ${Z}.${name}()`],
    extendedAs: [`${Z}.${name}`, `${Z}.${name}`, `${Z}.${name}`, "object", "T"],
  })),
  {
    type: `${GENERIC}.IReadOnlyList<int>`,
    values: [`((${GENERIC}.IReadOnlyList<int>)o)`],
    extendedAs: [`${GENERIC}.IReadOnlyList<T>`, `${GENERIC}.IReadOnlyList<int>`, `${GENERIC}.IEnumerable<T>`],
  },
  { type: "string", values: ['"s"'], extendedAs: ["string", "object"] },
];
