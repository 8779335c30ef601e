/** Metadata names of the operators, without `op_`. */
const BINARY: Readonly<Record<string, string>> = {
  "+": "Addition",
  "-": "Subtraction",
  "*": "Multiply",
  "/": "Division",
  "%": "Modulus",
  "&": "BitwiseAnd",
  "|": "BitwiseOr",
  "^": "ExclusiveOr",
  "<<": "LeftShift",
  ">>": "RightShift",
  ">>>": "UnsignedRightShift",
  "==": "Equality",
  "!=": "Inequality",
  "<": "LessThan",
  ">": "GreaterThan",
  "<=": "LessThanOrEqual",
  ">=": "GreaterThanOrEqual",
};
const UNARY: Readonly<Record<string, string>> = {
  "+": "UnaryPlus",
  "-": "UnaryNegation",
  "!": "LogicalNot",
  "~": "OnesComplement",
  "++": "Increment",
  "--": "Decrement",
};
const HAS_CHECKED_FORM = /^(Addition|Subtraction|Multip|Division|UnaryNegation|Increment|Decrement)/;

const binaryNames = new Map<string, readonly string[]>();
const unaryNames = new Map<string, readonly string[]>();
const rivals = new Map<string, readonly string[]>();

for (const [text, stem] of Object.entries(BINARY)) {
  const family = [...spellings(stem)];
  binaryNames.set(text, spellings(stem));
  if (!/^(Equality|Inequality|LessThan|GreaterThan)/.test(stem)) {
    family.push(...spellings(`${stem === "Multiply" ? "Multiplication" : stem}Assignment`));
    binaryNames.set(`${text}=`, family);
  }
  for (const name of family) rivals.set(name, family);
}
for (const [text, stem] of Object.entries(UNARY)) {
  const family = text.length === 2 ? [...spellings(stem), ...spellings(`${stem}Assignment`)] : spellings(stem);
  unaryNames.set(text, family);
  for (const name of family) rivals.set(name, family);
}
// Short-circuiting operators and tuple comparisons also test the truth of a value.
binaryNames.set("&&", ["op_BitwiseAnd", "op_False"]);
binaryNames.set("||", ["op_BitwiseOr", "op_True"]);
binaryNames.set("==", ["op_Equality", "op_False"]);
binaryNames.set("!=", ["op_Inequality", "op_True"]);

/** `a[1..]` or `a is [1]` may call an indexer, or else `Length` or `Count` together with an indexer or `Slice`. */
export const INDEXER = "this[]";
rivals.set(INDEXER, [INDEXER, "Length", "Count", "Slice"]);

/** What a binary or compound assignment operator may call; the plain form comes first. */
export function binaryOperatorNames(text: string): readonly string[] {
  return binaryNames.get(text) ?? [];
}

/** What a unary operator may call; the plain form comes first. */
export function unaryOperatorNames(text: string): readonly string[] {
  return unaryNames.get(text) ?? [];
}

/**
 * The names that one lookup searches together, level by level, so that their ladder must be built as one:
 * `a += b` takes the nearest of `op_Addition`, `op_AdditionAssignment` and their checked forms.
 */
export function rivalNames(name: string): readonly string[] {
  return rivals.get(name) ?? [name];
}

function spellings(stem: string): string[] {
  return HAS_CHECKED_FORM.test(stem) ? [`op_${stem}`, `op_Checked${stem}`] : [`op_${stem}`];
}
