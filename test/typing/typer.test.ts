import { indexOf, inputsFor } from "../support/compilation";
import { lastUse, lastUseIn, signatureOf } from "./subject";

const inMethod = (statements: string) =>
  `class C { async void M(List<string> list, int[] numbers, string text, object any, Missing missing) { ${statements} } }`;

describe("a member of the receiver", () => {
  test.each([
    ["list.Contains(text);", "Contains"],
    ['text.Contains("a");', "Contains"],
    ["_ = list.Count;", "Count"],
    ["_ = nameof(list.Contains);", "Contains"],
    ["Predicate<string> has = list.Contains;", "Contains"],
    ["list.ForEach(item => item.Contains('a'));", "Contains"],
    ["foreach (var item in list) { }", "GetEnumerator"],
    ["await Task.Yield();", "GetAwaiter"],
    ["var (a, b) = (1, 2);", "Deconstruct"],
    ["int[] copy = [1];", "Add"],
    ["_ = text + 1;", "op_Addition"],
    ["_ = System.Linq.Enumerable.Count(list);", "Count"],
  ])("surely wins in `%s`", (statements, name) => {
    const { typer, use, relevant } = lastUse(inMethod(statements), name);
    expect(typer.memberSurelyWins(use)).toBe(true);
    expect(relevant()).toEqual([]);
  });

  test.each([
    ["list.Contains(any);", "Contains", "Enumerable.Contains(value)"],
    ["list.Count();", "Count", "Enumerable.Count()"],
    ["list.Contains(missing);", "Contains", "Enumerable.Contains(value)"],
    ["missing.Contains(text);", "Contains", "Enumerable.Contains(value)"],
    ["Func<object, bool> has = list.Contains;", "Contains", "Enumerable.Contains(value)"],
  ])("may lose in `%s`", (statements, name, rival) => {
    const { typer, use, relevant } = lastUse(inMethod(statements), name);
    expect(typer.memberSurelyWins(use)).toBe(false);
    expect(relevant()).toContain(rival);
  });

  test.each([
    ["List<int>", false],
    ["List<int>, System.Collections.IList", true],
    ["U where U : System.Collections.IList", true],
  ])("of a type parameter `where T : %s` is IList's: %s", (constraints, isFound) => {
    const source = `class C { void M<T, U>(T list) where T : ${constraints} { list.Contains("a"); } }`;
    const { typer, use } = lastUse(source, "Contains");
    expect(typer.memberSurelyWins(use)).toBe(isFound);
  });

  test("of unknown type is no extension method where a value is needed", () => {
    expect(lastUse(inMethod("_ = missing.Count > 0;"), "Count").relevant()).toEqual([]);
    expect(lastUse(inMethod("Run(missing.Count);"), "Count").relevant()).toContain("Enumerable.Count()");
  });
});

describe("the chosen member", () => {
  const extension = "static class E { public static void Go(this A a, long number) { } }";
  test.each([
    ["public void Go(byte small) { }", "1", "A.Go(small)"],
    ["public void Go(byte small) { }", "256", "E.Go(number)"],
    ["public void Go(byte small) { }", "flag ? 1 : 2", undefined],
    ["public static void Go(int small) { }", "1", "E.Go(number)"],
    ["protected void Go(int small) { }", "1", "E.Go(number)"],
    ["public int Go;", "1", "E.Go(number)"],
    ["public Action<int> Go;", "1", "A.Go"],
    ["public void Go(int other) { }", "number: 1", "E.Go(number)"],
    ["public void Go(params object[] all) { }", "1", "A.Go(all)"],
    ["public void Go<T>(T item) where T : class { }", "1", "E.Go(number)"],
    ["public void Go(long wide) { } public void Go(int exact, int more = 0) { }", "1", "A.Go(exact,more)"],
  ])("of `%s` for (%s) is %s", (members, args, expected) => {
    const source = `class A { ${members} } ${extension} class C { void M(A a, bool flag) => a.Go(${args}); }`;
    expect(lastUse(source, "Go").chosen()).toBe(expected);
  });

  test("of an override has the priority of its first declaration", () => {
    const source = `class A { [System.Runtime.CompilerServices.OverloadResolutionPriority(1)] public virtual void Go(long wide) { }
      public void Go(int exact) { } }
      class B : A { public override void Go(long wide) { } } class C { void M(B b) => b.Go(1); }`;
    expect(lastUse(source, "Go").chosen()).toBe("B.Go(wide)");
    expect(lastUse(source, "Go", { languageVersion: 12 }).chosen()).toBe("A.Go(exact)");
  });

  test("is not that of a base, where a record overrides it unseen", () => {
    const source = "record R; class C { bool M(R r) => r.ToString().Contains('a'); }";
    expect(lastUse(source, "ToString").chosen()).toBeUndefined();
    expect(lastUse(source, "Contains").chosen()).toBe("String.Contains(value)");
  });

  test("takes a labelled argument as the whole of its params", () => {
    const source = `class A { public void Go(params int[] first) { } }
      static class E { public static void Go(this A a, int first, int second) { } } class C { void M(A a) => a.Go(first: 1, 2); }`;
    expect(lastUse(source, "Go").chosen()).toBe("E.Go(first,second)");
  });

  test("on an array takes a span from C# 14 on", () => {
    const chosenIn = (languageVersion: number) =>
      lastUse(inMethod("numbers.Contains(1);"), "Contains", { languageVersion }).chosen();
    expect([chosenIn(13), chosenIn(14)]).toEqual(["Enumerable.Contains(value)", "MemoryExtensions.Contains(value)"]);
  });

  test("is found through the types of another project", () => {
    const text =
      "using System.Linq; class C { bool M(Shelf shelf) => shelf.Titles.Any(title => title.Contains('a')); }";
    const shelf = "using System.Collections.Generic; public class Shelf { public List<string> Titles; }";
    const library = inputsFor({ assemblyName: "Library", sources: ["Shelf.cs"] });
    const inputs = inputsFor({ sources: ["A.cs"], projects: [{ inputs: library, aliases: [] }] });
    const compilation = indexOf({ "A.cs": text, "Shelf.cs": shelf }).compilation(inputs);
    expect(lastUseIn(compilation, text, "Contains").chosen()).toBe("String.Contains(value)");
  });

  test("is uncertain where a missing package may hold a nearer extension", () => {
    const gaps = [{ affects: "declarations", code: "not-restored", message: "", help: "", path: "A.csproj" } as const];
    expect(lastUse(inMethod("list.First();"), "First", { gaps }).chosen()).toBeUndefined();
    expect(lastUse(inMethod("list.Contains(text);"), "Contains", { gaps }).chosen()).toBe("List.Contains(item)");
  });
});

describe("swapping two levels", () => {
  function swapped(near: string, far: string, statement: string, name = "Go") {
    const source = `class Plain { } partial class Part { } class Orphan : Missing { } interface IMark { }
      static class Far { ${far} }
      namespace App { static class Near { ${near} }
        class C { async void M(Plain plain, Part part, Orphan orphan, List<int> list) { ${statement} } } }`;
    const { typer, use, ladder } = lastUse(source, name);
    const change = typer.choiceChange(use, ladder, ladder.toReversed());
    return change && [signatureOf(change.before), signatureOf(change.after), change.isCertain];
  }
  const on = (receiver: string, rest = "") => `public static void Go(this ${receiver} self${rest}) { }`;

  test("changes the choice if both apply", () => {
    expect(swapped(on("object"), on("Plain"), "plain.Go();")).toEqual(["Near.Go()", "Far.Go()", true]);
  });

  test.each([
    ["receiver", on("Plain"), on("IMark"), "plain.Go();"],
    ["type argument", on("IEnumerable<int>"), on("IEnumerable<object>"), "list.Go();"],
    ["argument count", on("Plain"), on("Plain", ", int n"), "plain.Go();"],
    ["argument type", on("Plain", ", string s"), on("Plain", ", int n"), 'plain.Go("");'],
    ["lambda's parameters", on("Plain", ", Action<int> f"), on("Plain", ", Action f"), "plain.Go(n => { });"],
    ["constraint", on("Plain"), "public static void Go<T>(this T self) where T : struct { }", "plain.Go();"],
    [
      "static member",
      "extension(Plain) { public static int Go => 0; }",
      "extension(Plain p) { public int Go => 0; }",
      "_ = Plain.Go;",
    ],
  ])("changes nothing if the %s rules one out", (_, near, far, statement) => {
    expect(swapped(near, far, statement)).toBeUndefined();
  });

  test.each([
    ["a generator may add the interface", on("Part"), on("IMark"), "part.Go();"],
    ["a missing base may have the interface", on("Orphan"), on("IMark"), "orphan.Go();"],
    [
      "a parameter's type is missing",
      on("Plain", ", int n"),
      "public static void Go<T>(this Plain p, Lost<T> n) { }",
      "plain.Go(1);",
    ],
    [
      "only a lambda's body tells them apart",
      on("Plain", ", Action<int> f"),
      on("Plain", ", Action<string> f"),
      "plain.Go(x => x.ToString());",
    ],
    [
      "a static method may hide a property",
      "extension(object o) { public int Go => 0; }",
      "extension(Plain) { public static int Go() => 0; }",
      "_ = plain?.Go;",
    ],
  ])("is in doubt where %s", (_, near, far, statement) => {
    expect(swapped(near, far, statement)?.[2]).toBe(false);
  });

  test.each([
    [
      "GetEnumerator",
      "public static IEnumerator<int> GetEnumerator(this Plain p) => null;",
      "foreach (var x in plain) { }",
    ],
    [
      "GetAwaiter",
      "public static System.Runtime.CompilerServices.TaskAwaiter GetAwaiter(this Plain p) => default;",
      "await plain;",
    ],
    [
      "Deconstruct",
      "public static void Deconstruct(this Plain p, out int a, out int b) => a = b = 0;",
      "_ = plain is (1, 2);",
    ],
    ["Add", "public static void Add(this List<int> l, string s) { }", 'list = new() { "" };'],
    ["Select", "public static int Select(this Plain p, Func<int, int> f) => 0;", "_ = from x in plain select x;"],
    ["Size", "extension(Plain p) { public int Size => 0; }", "_ = plain is { Size: 0 };"],
    ["op_Addition", "extension(Plain) { public static Plain operator +(Plain a, int b) => a; }", "_ = plain + 1;"],
  ])("changes an implied %s", (name, declaration, statement) => {
    const [before, after] = swapped(declaration, declaration, statement, name) ?? [];
    expect([before, after]).toEqual([expect.stringContaining(`Near.${name}`), expect.stringContaining(`Far.${name}`)]);
  });
});

test("a candidate that only makes another overload fail to be unique is relevant", () => {
  const source = `static class E { public static void Go(this int n) { } public static void Go(this string s) { } }
    class C { void Run(Action<int> f) { } void Run(Action<string> f, int more = 0) { } void M() => Run(x => x.Go()); }`;
  expect(lastUse(source, "Go").relevant()).toHaveLength(2);
});

test("a partial type is taken as written in a project with no generator", () => {
  const source = `partial class A { public void Each(Action<string> action) { } }
    class C { void M(A a) => a.Each(text => text.Contains('a')); }`;
  expect(lastUse(source, "Contains", { mayGenerateCode: false }).chosen()).toBe("String.Contains(value)");
  expect(lastUse(source, "Contains", { mayGenerateCode: true }).chosen()).toBeUndefined();
});

test("merging two levels of equal candidates makes the call ambiguous", () => {
  const go = "public static void Go(this int n) { }";
  const source = `static class Far { ${go} } namespace App { static class Near { ${go} } class C { void M() => 1.Go(); } }`;
  const { typer, use, ladder } = lastUse(source, "Go");
  const change = typer.choiceChange(use, ladder, [ladder.flat()]);
  expect([change?.before, change?.after].map(signatureOf)).toEqual(["Near.Go()", undefined]);
  expect(typer.choiceChange(use, ladder, [typer.relevantCandidates(use, ladder)])).toBeUndefined();
});

test("a use is unexplained only on a known type with nothing to serve it", () => {
  const isUnexplained = (statement: string, name: string) => {
    const { typer, use } = lastUse(inMethod(statement), name);
    return typer.isUnexplained(use);
  };
  expect(isUnexplained("text.Generated();", "Generated")).toBe(true);
  expect(isUnexplained("missing.Generated();", "Generated")).toBe(false);
  expect(isUnexplained("text.First();", "First")).toBe(false);
});
