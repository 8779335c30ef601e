import type { TypeSymbol } from "../symbols/model";

// The compiler finds these by their full names, in any assembly. Older frameworks lack some, so projects declare them:
//     namespace System.Runtime.CompilerServices { class IsExternalInit; }
//     record Cart(int Size);      // needs it, and spells it nowhere

const KNOWN_NAMES = new Map([
  [
    "System",
    /^(Index|Range|HashCode|ValueTuple|(ReadOnly)?(Span|Memory)|MemoryExtensions|FormattableString|IAsyncDisposable)$/,
  ],
  ["System.Collections.Generic", /^IAsyncEnumera(ble|tor)$/],
  ["System.Diagnostics.CodeAnalysis", /Attribute$/],
  [
    "System.Runtime.CompilerServices",
    /(Attribute|MethodBuilder|Exception)$|^(Is(ExternalInit|Volatile)|ITuple|RuntimeHelpers|FormattableStringFactory|DefaultInterpolatedStringHandler|IAsyncStateMachine|I(Critical)?NotifyCompletion)$/,
  ],
  ["System.Runtime.InteropServices", /Attribute$/],
  ["System.Runtime.Versioning", /Attribute$/],
  ["System.Threading", /^Lock$/],
  ["System.Threading.Tasks", /^ValueTask$/],
]);

/** Whether the compiler, or an analyzer of the SDK, gives a type a meaning because of its full name. */
export function isKnownToCompiler({ namespace, name, containingType }: TypeSymbol): boolean {
  return !containingType && KNOWN_NAMES.get(namespace)?.test(name) === true;
}
