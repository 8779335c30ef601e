import { Random } from "./random";

/** A piece of a file. Where the compiler finds an error, a `fixed` piece dooms the program; the others can go. */
export interface Piece {
  text: string;
  role: "fixed" | "optional" | "use";
  /** What stands in its place if it does not compile. */
  fallback?: string;
}

export const fixed = (text: string): Piece => ({ text, role: "fixed" });
export const optional = (text: string, fallback?: string): Piece => ({ text, role: "optional", fallback });

/** What one theme adds to a program. Declarations say in which namespace they stand. */
export interface Contribution {
  declarations: { namespace: string; text: string }[];
  /** Candidates for the subject's directives. */
  directives: string[];
  members: string[];
  statements: string[];
  /** Types that stand beside the subject's class. */
  beside?: string[];
  /** What follows `partial class Subject` in another file. */
  parts?: string[];
  /** The transforms that could go wrong here, besides the moves. */
  aims?: string[];
}

const SUBJECT_NAMESPACES = ["N", "N.M", "N.M", "N.M.N", "M.N", "N.A", "N.N"];
const OTHER_NAMESPACES = ["P", "Q", "M", "N.P", "N.M.P", "P.N", "P.Q", "N.Q", "M.P", "A", "P.A"];
const TYPE_NAMES = ["A", "B", "C"];
const AWKWARD_NAMES = [
  "N",
  "M",
  "P",
  "System",
  "Math",
  "var",
  "dynamic",
  "nint",
  "Action",
  "_",
  "Subject",
  "Program",
  "unmanaged",
  "notnull",
];

/** The few names and namespaces that all parts of one program draw from, so that they collide. */
export class Scene extends Random {
  readonly namespace = this.pick(SUBJECT_NAMESPACES);
  /** The subject's namespace and those around it, the global one first. */
  readonly enclosing = ["", ...this.namespace.split(".").map((_, index, parts) => parts.slice(0, index + 1).join("."))];
  readonly imported = this.some(OTHER_NAMESPACES, this.between(2, 3));
  readonly names = [
    ...this.some(TYPE_NAMES, this.pick([1, 1, 2, 2, 3])),
    ...(this.chance(20) ? [this.pick(AWKWARD_NAMES)] : []),
  ];
  readonly hasLibrary = this.chance(30);
  readonly hasConditions = this.chance(22);
  /** Comments that mean something to the compiler stand among the directives. */
  readonly hasLoadedComments = this.chance(7);
  readonly isNullable = this.chance(this.hasLoadedComments ? 80 : 8);
  /** The statements stand at the top of the file, and the class with the other parts is `Program`. */
  isTopLevel = this.chance(5);
  /** A `#pragma` around directives silences the warnings about obsolete and experimental types. */
  silencesDirectives = false;
  isPreview = false;
  private serial = 0;

  unique(): number {
    return ++this.serial;
  }

  name(): string {
    return this.pick(this.names);
  }

  anyNamespace(): string {
    return this.pick(this.chance(55) ? this.imported : this.enclosing);
  }

  /** Mostly an imported namespace first and an enclosing one second, since a move changes the order of those. */
  rivalNamespaces(count: number): string[] {
    const nearby = this.isTopLevel && this.chance(70) ? "" : this.pick(this.enclosing);
    const rivals = this.chance(75) ? [this.pick(this.imported), nearby] : [];
    return [...rivals, ...this.repeat(count - rivals.length, () => this.anyNamespace())];
  }

  /** A full name as a directive might write it: whole, rooted, or relative to an enclosing namespace. */
  spelling(fullName: string): string {
    if (this.chance(10)) return `global::${fullName}`;
    const base = this.enclosing.findLast((namespace) => fullName.startsWith(`${namespace}.`));
    return base && this.chance(50) ? fullName.slice(base.length + 1) : fullName;
  }

  sometimesConditional(text: string, percent: number): string {
    if (!this.hasConditions || !this.chance(percent)) return text;
    return `#if ${this.pick(["X", "X", "!X"])}\n${text}\n#endif`;
  }
}

export function within(namespace: string, name: string): string {
  return namespace ? `${namespace}.${name}` : name;
}
