import { Random } from "../generator/random";

const PRELUDE = `using System; using System.Collections; using System.Collections.Generic; using System.Linq;
using System.Linq.Expressions; using System.Threading.Tasks; using System.Runtime.CompilerServices; using Far;
public enum Shade { Dark } public interface IShape { } public interface IRound : IShape { }
public class Animal : IShape { } public sealed class Dog : Animal, IRound { } public struct Spot : IShape { }
public struct Meters { public static implicit operator Meters(int n) => default(Meters);
  public static implicit operator double(Meters m) => 0; public static Meters operator +(Meters a, Meters b) => a; }
public class Tag { public static implicit operator Tag(string s) => null; public static implicit operator Tag(Spot s) => null;
  public static int operator -(Tag a, Tag b) => 0; public static implicit operator Shade(Tag t) => 0; }
public class Two : IComparable<int>, IComparable<string> { public int CompareTo(int n) => 0; public int CompareTo(string s) => 0; }
public class Wrap<T> { public static implicit operator Wrap<T>(T t) => null; }
public struct Both { public static implicit operator (int, string)(Both b) => (0, ""); }
public class Bag : List<Dog> { } public delegate int Count(string text);
public class R0 { } public class R1 { } public class R2 { } public class R3 { } public class R4<T> { }
public static class Probe { public static void Is<T>(this T value) { } }
namespace Far { }
public class Values<C, S, A> where C : class where S : struct where A : Animal {
  public int n; public uint u; public long l; public byte b; public short h; public char c; public double d; public decimal m;
  public bool f; public string s; public object o; public int? maybe; public Shade shade; public Shade? maybeShade;
  public Animal animal; public Dog dog; public Spot spot; public Spot? maybeSpot; public IShape shape; public IRound round;
  public Meters meters; public Meters? maybeMeters; public Tag tag; public Two two; public Bag bag; public int[] ints;
  public Dog[] dogs; public string[] texts; public List<int> list; public IEnumerable<Dog> pack; public Action<Animal> feed;
  public Func<Dog> fetch; public Task<int> task; public (int, string) pair; public C tc; public S ts; public A ta;
  public const int Big = 300; public static int Zero() => 0; public static int Size(string s) => 0;
  public static long Wide(object o) => 0; public static void Quiet() { } public static T Same<T>(T t) => t; }`;

const split = (text: string) => text.split(/\s*\|\s*/);

/** Each family holds types and arguments that are apt to compete. */
const FAMILIES = [
  {
    types:
      split(`int|uint|long|ulong|byte|short|char|float|double|decimal|int?|long?|byte?|Shade|Shade?|Meters|Meters?|object|
      IComparable|ValueType|Enum|T|Tag|bool|Wrap<byte>|Wrap<Shade>|Wrap<long?>|Wrap<T>`),
    values:
      split(`n|u|l|b|h|c|d|m|f|maybe|shade|maybeShade|meters|maybeMeters|tag|0|1|-1|300|Big|1L|1u|0.0|1f|'a'|null|default|
      default(int)|sizeof(int)|(byte)1|Shade.Dark|ts`),
  },
  {
    types: split(`object|string|Animal|Dog|Spot|Spot?|IShape|IRound|Tag|T|IComparable<T>|IComparable<string>|ValueType|
      FormattableString|ReadOnlySpan<char>|IEnumerable<char>|IEnumerable<T>|(int, string)|(long, object)|(T, string)|(T, U)|(int, Tag)?|
      Wrap<FormattableString>|Wrap<IShape>|Wrap<Spot>|Wrap<(long, object)>`),
    values:
      split(`o|s|animal|dog|spot|maybeSpot|shape|round|tag|two|tc|ts|ta|null|default|""|$"{n}"|$"a"|new()|pair|(1, "")|
      (b, null)|(dog, s)|new { n }|new Both()`),
  },
  {
    types:
      split(`object|Array|int[]|long[]|object[]|Animal[]|T[]|List<int>|List<T>|IList<T>|IList<Animal>|IEnumerable|IEnumerable<int>|
      IEnumerable<object>|IEnumerable<IShape>|IEnumerable<T>|IReadOnlyList<Animal>|Span<int>|Span<T>|Span<Animal>|ReadOnlySpan<int>|
      ReadOnlySpan<T>|ReadOnlySpan<Animal>|ReadOnlySpan<object>|Memory<int>|HashSet<int>|T|Dog|int|Wrap<int[]>`),
    values:
      split(`ints|dogs|texts|list|bag|pack|s|dog|animal|n|null|[]|[1]|[dog]|[..ints]|ints.AsSpan()|dogs.AsSpan()|new[] { 1L }|
      new[] { dog, animal }|list.Select(x => x * 2L)`),
  },
  {
    types:
      split(`object|Delegate|Action|Action<T>|Action<Dog>|Action<string>|Func<int>|Func<long>|Func<int?>|Func<object>|Func<T>|Func<Animal>|
      Func<Task>|Func<Task<T>>|Func<Task<int>>|Func<Task<long>>|Func<ValueTask<T>>|Func<string, int>|Func<string, T>|Func<T, U>|Func<T, T>|
      Func<int, int>|Func<T, IEnumerable<U>>|Count|Expression<Func<string, int>>|Expression<Func<T>>|T|string|IEnumerable<T>|Wrap<Func<int>>`),
    values:
      split(`feed|fetch|s|list|null|Zero|Size|Wide|Quiet|Same|s.Trim|() => 1|() => b|() => dog|() => null|() => Zero()|() => Quiet()|() => { }|
      () => task|() => throw null|() => { throw null; }|() => { if (f) return 1; return 2L; }|async () => 1|async () => { }|async () => await task|
      async () => Quiet()|x => x|x => 1|x => x.Length|x => x.ToString()|x => { }|x => new[] { x }|(string x) => x.Length|(Dog x) => { }|delegate { }|
      delegate { return 1; }|() => n++|() => f ? 1 : 2`),
  },
];
const CONSTRAINTS = ["", "", "", "", " where T : class", " where T : struct", " where T : IShape", " where T : new()"];
const OPERATORS = split("+|-|*|<<|&|==|<|??|&&");

/** One source line for each case, most of which the compiler will reject. The first lines are what they share. */
export function randomCalls(seed: number, count: number): { prelude: string; cases: string[] } {
  const random = new Random(seed);
  return { prelude: PRELUDE, cases: Array.from({ length: count }, (_, index) => randomCase(random, index)) };
}

function randomCase(random: Random, index: number): string {
  const family = random.pick(FAMILIES);
  const arity = random.pick([0, 1, 1, 1, 2, 2]);
  const hasOwnMembers = random.chance(65) && arity > 0;
  const isRanked = random.chance(10);
  const method = (result: string, modifiers: string, receiver?: string) => {
    const parameters = randomParameters(random, family.types, arity);
    const list = [...(receiver ? [`this ${receiver} self`] : []), ...parameters].join(", ");
    const generics = ["T", "U"].filter((name) => new RegExp(`\\b${name}\\b`).test(list));
    const type = generics.length > 0 && random.chance(70) ? `R4<${random.pick(generics)}>` : result;
    const constraint = generics.includes("T") ? random.pick(CONSTRAINTS) : "";
    const priority = isRanked && random.chance(30) ? "[OverloadResolutionPriority(1)] " : "";
    return `${priority}public ${modifiers} ${type} M${index}${generics.length > 0 ? `<${generics.join()}>` : ""}(${list})${constraint} => null;`;
  };
  const own = (result: string) =>
    hasOwnMembers && random.chance(75) ? method(result, random.chance(8) ? "static" : "") : "";
  const extension = (result: string) =>
    method(result, "static", hasOwnMembers ? `B${index}` : random.pick(family.types));
  const label = (at: number) => (random.chance(6) ? `p${at}: ` : "");
  const args = Array.from({ length: arity }, (_, at) => label(at) + randomValue(random, family.values));
  const receiver = hasOwnMembers ? `new D${index}()` : `(${randomValue(random, family.values)})`;
  const statement = random.chance(12)
    ? `(${randomOperation(random, family.values)}).Is();`
    : `${receiver}.M${index}(${args.join(", ")}).Is();`;
  const inherited = hasOwnMembers ? method("R0", "virtual") : "";
  const override = inherited.replace(/^\[.*?\] | where T : \S+/g, "").replace("virtual", "override");
  return [
    `public class B${index} { ${inherited} ${own("Bag")} } public class D${index} : B${index} { ${random.chance(30) ? override : ""}`,
    `${own("R1")} ${own("R2")} ${own("R3")} }`,
    `public static class N${index} { ${extension("string")} ${extension("Dog")} }`,
    `namespace Far { public static class F${index} { ${extension("Tag")} ${extension("Two")} } }`,
    `class U${index}<C, S, A> : Values<C, S, A> where C : class where S : struct where A : Animal { void Use() { ${statement} } }`,
  ].join(" ");
}

function randomParameters(random: Random, types: string[], arity: number): string[] {
  const parameters = Array.from(
    { length: arity },
    (_, at) => `${random.chance(4) ? "in " : ""}${random.pick(types)} p${at}`,
  );
  if (random.chance(15)) return [...parameters, `int p${arity} = 0`];
  if (!random.chance(20)) return parameters;
  const element = random.pick(types.filter((type) => !type.includes("Span")));
  const kept = parameters.slice(0, random.pick([0, arity - 1, arity]));
  return [...kept, `params ${random.chance(25) ? `ReadOnlySpan<${element}>` : `${element}[]`} p${kept.length}`];
}

function randomValue(random: Random, values: string[]): string {
  return random.chance(12) ? randomOperation(random, values) : random.pick(values);
}

function randomOperation(random: Random, values: string[]): string {
  const [left, right] = [random.pick(values), random.pick(values)].map((value) =>
    value.includes("=>") ? `(${value})` : value,
  );
  return random.pick([
    `f ? ${left} : ${right}`,
    `n switch { 0 => ${left}, _ => ${right} }`,
    `new[] { ${left}, ${right} }`,
    `${random.pick(["-", "~", "+"])}(${left})`,
    ...Array.from({ length: 4 }, () => `${left} ${random.pick(OPERATORS)} ${right}`),
  ]);
}
