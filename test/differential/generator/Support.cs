// Types that every generated program may use. It names them in full, so that no edit can touch them.
using System;
using System.Collections;
using System.Runtime.CompilerServices;

namespace Z;

public interface I { int Own(long i) => 0; }
public class Base { public int F; protected int Own(string s) => 0; public int Own(int i) => i; public Derived Next => null; }
public class Derived : Base, I { public static int Own(object o) => 0; public Base this[int i] => null; public static implicit operator Derived(byte b) => null; }
public struct Value : I { public Func<int> Own; public static implicit operator int(Value v) => 0; }
public enum Colour { Red }
public class Box<T> { public T Item; public int Own(T item) => 0; public int Own<V>(V a, V b) where V : struct => 0; }
public class Bag : IEnumerable { public IEnumerator GetEnumerator() => null; public void Add(bool b) { } }
public class Note(object o) : Attribute { public object O = o; }
public class Wrap<T> { public T DisposeAsync() => default; public Wrap<T> GetAsyncEnumerator() => this; public T MoveNextAsync() => default; public int Current => 0; }
public interface IRead { }
public ref struct Reader : IRead { }
public class Counted { public int Count => 1; public int this[int i] { get => i; set { } } }
public class Indexed { public int this[int i] { get => i; set { } } }
public class Sliced { public int this[int i] => i; public Sliced Slice(int start, int length) => this; }
public class Sized { public int Length => 1; }
[InterpolatedStringHandler] public struct Line(int literals, int holes) { public int Size = literals + holes; public void AppendFormatted(int value) { } }
public class Walker { public Walker GetEnumerator() => this; public int Current => 1; }
public class Waiter : INotifyCompletion { public Waiter GetAwaiter() => this; public void OnCompleted(Action next) { } public int GetResult() => 1; }
public class Holder<T> { protected T A, B; protected static T C { get; } }
public static class Help
{
    public static T Same<T>(T item) => item;
    public static void Make<T>(out T item) => item = default;
    public static int Line([CallerLineNumber] int line = 0) => line;
    public static string Text(object o, [CallerArgumentExpression("o")] string text = "") => text;
    public static int Over(Func<Derived, object> f) => 1;
    public static int Over(Func<string, object> f) => 2;
    public static int Over(Func<int, object> f, int more = 0) => 3;
}
