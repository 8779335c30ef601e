#!/usr/bin/env dotnet
#:package Example@1.0
using System;

using var file = Open();
await using (var a = Open(), b = Open()) { }
using (ready ? first : second) Use();
await foreach (var (key, (low, _)) in pairs) continue;
foreach ((int key, var value) in pairs) break;
foreach (ref readonly var item in span) ;
for (int i = 0, j = 9; i < j; i++, j--) { }
for (i = 0; ; ) { }
const int limit = 3;
scoped Span<int> numbers = stackalloc int[limit], more = stackalloc[] { 1, 2 };
ref var slot = ref ready ? ref numbers[0] : ref more[^1];
(int, string)[]? rows = new (int, string)[2];
int? maybe;
var (x, y) = (y, x);
(var p, int q) = point;
[Pure] static async Task<T> Local<T>(T value) where T : new() => await Task.FromResult(value);
if (x > 0) x--; else if (x < 0) x++; else { again: goto again; }
do x >>= 1; while (x != 0);
while (true) lock (gate) checked { x++; }
unsafe { fixed (byte* start = bytes, end = &bytes[1]) start->Field = *end * sizeof(int); }
try { throw new Exception(); }
catch (IOException error) when (error.Data is { Count: > 0 }) { throw; }
catch (Exception) { }
catch { }
finally { }
switch (x, y)
{
    case (0, 0) when ready:
    case (> 0 and < 9, not null):
        goto default;
    case Point(var a, _) { X: 1, Inner.Y: [1, .., var last] rest } point:
        goto case 1;
    case int or List<int> or (byte)1 or Flags.A | Flags.B or (1 + 2) * 3 or int.MaxValue:
    case (Color.Red or Color.Blue) and var color:
    case string text when text is [_, .. { Length: 2 } middle]:
    default:
        return;
}
IEnumerable<int> Count() { yield return 1; yield break; }

class Last { }
