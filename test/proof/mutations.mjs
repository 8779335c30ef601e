// The rules of the proof that `npm run mutations` disables, each with a text that the source must hold.
const rule = (name, file, from, to) => ({ rule: name, file, from, to });

export const PROOF_MUTATIONS = [
  rule("files that see a difference are checked", "proof/prove.ts", "else if (seesChange)", "else if (false)"),
  rule("a rename reaches every project", "proof/prove.ts", "[...own, ...before.projects()]", "own"),
  rule(
    "code stays in its builds",
    "proof/prove.ts",
    "!areSameBuilds(files.before.compilations, files.after.compilations)",
    "false",
  ),
  rule("a file that does not parse is a doubt", "proof/prove.ts", "files.before.syntaxError()", "undefined"),
  rule(
    "changed global usings are a difference",
    "proof/difference.ts",
    "globalUsingsIn(old) !== globalUsingsIn(now)",
    "false",
  ),
  rule("referenced projects' declarations are in sight", "proof/difference.ts", "...referenced.map(", "...[].map("),
  rule(
    "a global alias may bring what changed",
    "proof/file-comparison.ts",
    "compilation.globalUsings().some(isIndirect)",
    "false",
  ),
  rule(
    "the new text sees the new global usings",
    "proof/file-comparison.ts",
    "const compilations = seen.globalUsings",
    "const compilations = false",
  ),
  rule(
    "an alias keeps its type arguments",
    "equivalence/correspondence.ts",
    "if (!this.takeSameArguments(before, after)) return false;",
    "",
  ),
  rule(
    "a type gets the name that was asked for",
    "equivalence/renamed-declarations.ts",
    "!correspondence.isSameType(old, now)",
    "false",
  ),
  rule(
    "two types may not share a name",
    "equivalence/renamed-declarations.ts",
    "if (!rival) return undefined;\n  const [from",
    "return undefined;\n  const [from",
  ),
  rule(
    "a static call reaches the same method",
    "equivalence/static-calls.ts",
    "!callsSameMethod(comparison, call, correspondence)",
    "false",
  ),
  rule(
    "a string changes only in renamed words",
    "equivalence/renamed-code.ts",
    "isMention(trees, pair, renames)",
    "true",
  ),
];
