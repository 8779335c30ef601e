import type { Compilation } from "../../src/symbols";
import { describeBases, describeMember, describeType, typeOf } from "./support";

const TYPES = [
  "public class InGlobalNamespace",
  "internal class Sample.Hidden.Secret",
  "public interface Sample.IShape`2<in TIn, out TOut>",
  "public interface Sample.IShape`2+INested",
  "public sealed enum Sample.Colour",
  "public sealed delegate Sample.Mapper`2<T struct, TResult>",
  "public sealed ref struct Sample.Cursor",
  "public record class Sample.Point",
  "public class Sample.Outer`1<T class new IComparable<T>>",
  "public class Sample.Outer`1+Inner`1<U>",
  "protected sealed struct Sample.Outer`1+Inner`1+Innermost",
  "private class Sample.Outer`1+Private",
  "public static class Sample.Extensions",
];

const MEMBERS: Record<string, Record<string, string[]>> = {
  "Sample.IShape`2": {
    Convert: ["public method Convert(TIn value): TOut"],
    Sides: ["public static property Sides(): Int32"],
  },
  "Sample.Colour": { Red: ["public static const field Red(): Colour"], value__: ["public field value__(): Byte"] },
  "Sample.Mapper`2": { Invoke: ["public method Invoke(ref T value, params array1 of Int32 rest): TResult"] },
  "Sample.Point": {
    X: ["public property X(): Int32"],
    Y: ["public property Y(): Int32"],
    EqualityContract: ["protected property EqualityContract(): Type"],
    PrintMembers: ["protected method PrintMembers(StringBuilder builder): Boolean"],
    Deconstruct: ["public method Deconstruct(out Int32 X, out Int32 Y): Void"],
  },
  "Sample.Outer`1": {
    Friend: ["public static const field Friend(): String"],
    Grid: ["protected internal static field Grid(): array1 of array2 of Int32"],
    Pair: ["private protected field Pair(): (Int32 Count, (String Name, T Value) Item)"],
    Changed: ["public event Changed(): EventHandler"],
    add_Changed: [],
    ".ctor": ["protected method .ctor(Int32 size, String name =): Void"],
    Size: ["public property Size(): Int32"],
    get_Size: [],
    "this[]": ["public property this[](String key, Int32 index =): String"],
    Item: [],
    Move: ["public method Move(in Int32 a, out Int32 b, ref Int32 c, in Int32 d): Void"],
    ToString: ["public override method ToString(): String"],
    Dispose: [],
    Raw: ["[-1] public method Raw<U struct unmanaged>(U value, ? callback): pointer of Int32"],
    op_UnaryNegation: ["public static method op_UnaryNegation(Outer<T> value): Outer<T>"],
    op_UnsignedRightShift: ["public static method op_UnsignedRightShift(Outer<T> value, Int32 count): Outer<T>"],
    op_Implicit: ["public static method op_Implicit(Outer<T> value): Int32"],
    op_MultiplicationAssignment: ["public method op_MultiplicationAssignment(Int32 factor): Void"],
    op_ModulusAssignment: ["public method op_ModulusAssignment(Int32 divisor): Void"],
    op_IncrementAssignment: ["public method op_IncrementAssignment(): Void"],
  },
  "Sample.Extensions": {
    get_IsEmpty: ["public static method get_IsEmpty<T class>(IEnumerable<T> source): Boolean"],
    Total: [
      "public static method Total<T class>(params ReadOnlySpan<Int32> values): Int32",
      "public static method block(IEnumerable<T> source) Total<T class>(params ReadOnlySpan<Int32> values): Int32",
    ],
  },
  "Sample.Outer`1+Inner`1": { Map: ["public field Map(): Dictionary<T, U>"] },
};

const EXTENSIONS: Record<string, string[]> = {
  Twice: [
    "internal static method classic(Int64 value) Twice(): Int64",
    "public method block(IEnumerable<T> source) Twice<T class, U>(Func<T, U> map): U",
    "public static method classic(Int32 value) Twice(): Int32",
  ],
  IsSoon: ["public static method classic(in DateTime time) IsSoon(Int32 days =): Boolean"],
  NotAnExtension: [],
  Split: ["public static method classic(String text) Split(): Void"],
  IsEmpty: ["public property block(IEnumerable<T> source) IsEmpty<T class>(): Boolean"],
  get_IsEmpty: [],
  Total: ["public static method block(IEnumerable<T> source) Total<T class>(params ReadOnlySpan<Int32> values): Int32"],
  op_Addition: [
    "public static method block(IEnumerable<T> source) op_Addition<T class>(IEnumerable<T> left, T right): IEnumerable<T>",
  ],
  Increment: ["public method block(ref Int32 number) Increment(): Void"],
  Zero: ["public static property block(Int32) Zero(): Int32"],
};

/** What a project must see of fixtures/Sample.cs, be that a referenced project or a DLL. */
export function testSample(open: (assemblyName?: string) => Compilation): void {
  test("types", () => {
    const compilation = open();
    const names = TYPES.map((line) => line.replace(/<.*/, "").split(" ").at(-1) ?? "");
    expect(names.map((name) => describeType(typeOf(compilation, name)))).toEqual(TYPES);
    expect(describeBases(typeOf(compilation, "Sample.Outer`1"))).toEqual(["List<T>", "IDisposable"]);
    expect(compilation.gaps()).toEqual([]);
  });

  test.each(Object.entries(MEMBERS))("members of %s", (metadataName, expected) => {
    const type = typeOf(open(), metadataName);
    const found = Object.keys(expected).map((name) => [name, type.membersNamed(name).map(describeMember)]);
    expect(Object.fromEntries(found)).toEqual(expected);
  });

  test("extensions, which are the same objects as the members of their class", () => {
    const compilation = open();
    const type = typeOf(compilation, "Sample.Extensions");
    for (const [name, expected] of Object.entries(EXTENSIONS)) {
      const found = compilation.extensionsNamed(name).filter((member) => member.containingType === type);
      expect(found.map(describeMember).sort()).toEqual(expected);
      found.forEach((member) => expect(type.membersNamed(name)).toContain(member));
    }
  });

  test("a namespace exists if it holds any type, even a hidden one", () => {
    const compilation = open();
    expect(compilation.declared("Hidden").namespaceParents).toEqual(["Sample"]);
    expect(compilation.declared("Local").namespaceParents).toEqual(["Sample"]);
    expect(compilation.declared("CodeAnalysis").namespaceParents).toContain("Microsoft");
    expect(compilation.declared("Empty").namespaceParents).toEqual([]);
    expect(compilation.declared("OnlyHere").types).toEqual([]);
    expect(compilation.declared("EmbeddedAttribute").types).toEqual([]);
  });

  test("only the friend sees its internals, in any letter case", () => {
    const seesInternals = (assemblyName: string) => {
      const compilation = open(assemblyName);
      return compilation.seesInternalsOf(typeOf(compilation, "Sample.Point").assembly);
    };
    expect(["Sample.Tests", "sample.tests", "Sample.Test"].map(seesInternals)).toEqual([true, true, false]);
  });

  test("methods that capture the text of an argument", () => {
    const compilation = open();
    expect(["Require", "Move"].map((name) => compilation.capturesArguments(name))).toEqual([true, false]);
  });
}
