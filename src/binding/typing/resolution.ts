import type { MemberSymbol } from "../../symbols/model";
import type { ExtensionLadder } from "../extensions";
import { matchReceiver, matchesOf, sinceImprovedCandidates, type Call, type Match } from "./applicability";
import { surelyBeats } from "./betterness";
import { hides, type Found } from "./member-lookup";
import { byValue, valueOf, type Argument, type Operand } from "./operands";
import { narrowByReceiver } from "./receiver-index";
import { Truth, both, not, some, truthOf } from "./truth";
import type { Member, TypeSystem } from "./type-system";
import { UNKNOWN, agreedType, hasKind, isUnknown, nameOf, sameType, type Type } from "./types";

/** One use of a name on a receiver, written or implied. */
export interface Access {
  readonly receiver: Type;
  /** `either` is for `Color Color`, and for calls with no receiver where there is a `this`. */
  readonly through: "value" | "type" | "either";
  readonly found: Found;
  readonly typeArguments: readonly Type[];
  /** Absent if the member is not called. */
  readonly args: readonly Argument[] | undefined;
  /** It is a method group that takes its natural type. See `matchReceiver`. */
  readonly isNatural?: boolean;
  /** See `Call`. */
  readonly invoke?: Member;
  /** The extensions in scope as the file stands. Absent where the language considers none. */
  readonly ladder: (() => ExtensionLadder) | undefined;
}

/** The candidates of one step of the search that may have a say in it. */
export interface Level {
  readonly matches: readonly Match[];
  /** The search surely ends here. */
  readonly isFinal: boolean;
}

export interface Outcome {
  /** One of these is chosen. Empty if that cannot be said. */
  readonly matches: readonly Match[];
  readonly symbol: MemberSymbol | undefined;
  readonly type: Type;
}

const UNDECIDED: Outcome = { matches: [], symbol: undefined, type: UNKNOWN };

/** Overload resolution for one access, among its own members and then up any ladder of extensions. */
export class Resolution {
  private readonly extensionMatches = new Map<MemberSymbol, readonly Match[]>();
  private own: Level | undefined;
  private decided: Outcome | undefined;

  constructor(
    private readonly types: TypeSystem,
    readonly access: Access,
  ) {}

  /** The receiver's own members. */
  ownLevel(): Level {
    return (this.own ??= this.findOwnLevel());
  }

  /** Levels where nothing can apply are left out, and so are those that the search cannot reach. */
  extensionLevels(ladder: ExtensionLadder): Level[] {
    const levels: Level[] = [];
    if (!this.access.ladder || this.ownLevel().isFinal) return levels;
    for (const symbols of ladder) {
      const level = this.levelOf(this.mayExtend(symbols).flatMap((symbol) => this.matchExtension(symbol)));
      if (level.matches.length > 0) levels.push(level);
      if (level.isFinal) break;
    }
    return levels;
  }

  /** What is chosen as the file stands, given that it compiles. */
  outcome(): Outcome {
    return (this.decided ??= this.findOutcome());
  }

  /** The types that the candidates, chosen or not, try to convert an argument to. */
  targetsOf(index: number): Type[] {
    const { found, args, ladder } = this.access;
    if (!args) return [UNKNOWN];
    const until = args[index].operand;
    const matches = [
      ...found.overloads.flatMap((member) => this.matchOwn(member, until)),
      ...(ladder?.() ?? [])
        .flatMap((symbols) => this.mayExtend(symbols))
        .flatMap((symbol) => this.matchExtensionCall(symbol, args, until)),
    ].filter((match) => match.applies !== Truth.No);
    const targets = matches.map((match) => match.targets[index + match.args.length - args.length]);
    const mayBeUnseen = found.isOpen || targets.length === 0 || (ladder && this.types.isIncomplete);
    return mayBeUnseen ? [...targets, UNKNOWN] : targets;
  }

  private mayExtend(symbols: readonly MemberSymbol[]): readonly MemberSymbol[] {
    return narrowByReceiver(this.types, symbols, this.access.receiver);
  }

  private findOwnLevel(): Level {
    const { found, args } = this.access;
    if (found.value || !args) return { matches: [], isFinal: found.value !== undefined };
    const all = found.overloads.flatMap((member) => this.matchOwn(member));
    const isHidden = (match: Match) =>
      some(all, (other) => (hides(this.types, other.member, match.member) ? other.takesArguments : Truth.No));
    const level = this.levelOf(all.map((match) => ({ ...match, applies: both(match.applies, not(isHidden(match))) })));
    // What may or may not be hidden still ends the search, if whatever hides it would stay in itself.
    const staysIn = (match: Match) => match.applies === match.takesArguments && this.passesLaterTests(match);
    const isFinal = level.isFinal || (all.some((match) => match.applies === Truth.Yes) && all.every(staysIn));
    return { matches: level.matches, isFinal };
  }

  private passesLaterTests({ member }: Match): boolean {
    return member.typeParameters.length === 0 && this.suitsReceiver(member.isStatic);
  }

  private suitsReceiver(isStatic: boolean): boolean {
    return this.access.through !== (isStatic ? "value" : "type");
  }

  private matchOwn(member: Member, until?: Operand): Match[] {
    const { args = [], typeArguments, invoke } = this.access;
    const suits = sinceImprovedCandidates(this.types, truthOf(this.suitsReceiver(member.isStatic)));
    return matchesOf(this.types, member, { args, typeArguments, invoke }, until).map((match) =>
      suits === Truth.Yes ? match : { ...match, applies: both(match.applies, suits) },
    );
  }

  private matchExtension(symbol: MemberSymbol): readonly Match[] {
    let matches = this.extensionMatches.get(symbol);
    if (matches) return matches;
    const { args } = this.access;
    matches = args ? this.matchExtensionCall(symbol, args) : this.matchExtensionName(symbol);
    this.extensionMatches.set(symbol, matches);
    return matches;
  }

  private matchExtensionCall(symbol: MemberSymbol, args: readonly Argument[], until?: Operand): Match[] {
    const member = this.types.declarationOf(symbol);
    if (symbol.kind !== "method") {
      const isCallable = member.type.kind === "unknown" || hasKind(member.type, "delegate");
      const unknown = { args, targets: args.map(() => UNKNOWN), type: UNKNOWN };
      const matches = isCallable ? this.matchExtensionName(symbol) : [];
      return matches.map((match) => ({ ...match, ...unknown, applies: both(match.applies, Truth.Maybe) }));
    }
    if (!this.suitsReceiver(isStaticExtension(symbol))) return [];
    const { typeArguments, invoke } = this.access;
    const call: Call = { args: [this.receiverArgument(), ...args], typeArguments, invoke };
    return matchesOf(this.types, member, call, until);
  }

  private matchExtensionName(symbol: MemberSymbol): Match[] {
    if (!this.suitsReceiver(isStaticExtension(symbol))) return [];
    if (symbol.kind !== "method" && this.access.typeArguments.length > 0) return [];
    const match = matchReceiver(
      this.types,
      this.types.declarationOf(symbol),
      this.receiverArgument(),
      this.access.isNatural,
    );
    return match ? [match] : [];
  }

  private receiverArgument(): Argument {
    return byValue(valueOf(this.access.receiver));
  }

  /** A loser is dropped only beside a sure winner: otherwise its presence may be what makes the call ambiguous. */
  private levelOf(all: readonly Match[]): Level {
    const matches = all.filter((match) => match.applies !== Truth.No);
    const sure = matches.filter((match) => match.applies === Truth.Yes);
    const winner = sure.find((match) => matches.every((other) => other === match || this.beats(match, other, matches)));
    return { matches: winner ? [winner] : matches, isFinal: sure.length > 0 };
  }

  private beats(match: Match, other: Match, all: readonly Match[]): boolean {
    if (match.member.symbol?.kind !== other.member.symbol?.kind || match.args.length !== other.args.length)
      return false;
    if (!this.access.args && match.member.symbol?.kind === "method") return false;
    const outranks = (one: Match, two: Match) =>
      one.member.owner?.symbol === two.member.owner?.symbol && !(one.member.priority <= two.member.priority);
    if (all.some((rival) => outranks(rival, match))) return false;
    return outranks(match, other) || surelyBeats(this.types, match, other);
  }

  private findOutcome(): Outcome {
    const { found, args, ladder } = this.access;
    if (found.value) return args ? { ...UNDECIDED, symbol: found.value.symbol } : { ...UNDECIDED, ...found.value };
    if (this.access.receiver.kind === "unknown" && found.isOpen) return UNDECIDED;
    if (!args && found.overloads.length > 0) return UNDECIDED;
    const own = this.ownLevel();
    if (!own.isFinal && ladder && this.types.isIncomplete) return UNDECIDED;
    const levels = [own, ...(own.isFinal ? [] : this.extensionLevels(ladder?.() ?? []))];
    const matches = levels.flatMap(({ matches: all }) =>
      all.filter(
        (match) =>
          !all.some((other) => other.applies === Truth.Yes && other !== match && this.beats(other, match, all)),
      ),
    );
    if (matches.length === 0 || (found.isOpen && !(own.isFinal && matches.every(isUnbeatable)))) return UNDECIDED;
    // With a `dynamic` argument the choice is made at run time.
    if (args?.some(({ operand }) => operand.kind === "value" && isUnknown(operand.type)))
      return { ...UNDECIDED, matches };
    const [{ symbol }] = matches.map((match) => match.member);
    const mayBeOverridden = found.isOpen && symbol?.containingType.metadataName !== nameOf(this.access.receiver);
    const isOne = !mayBeOverridden && matches.every((match) => match.member.symbol === symbol);
    return { matches, symbol: isOne ? symbol : undefined, type: agreedType(matches.map((match) => match.type)) };
  }
}

function isStaticExtension(symbol: MemberSymbol): boolean {
  return symbol.extension === "block" && symbol.isStatic;
}

/** No overload that is out of sight could fit the arguments better. */
function isUnbeatable({ member, args, targets, isExpanded }: Match): boolean {
  if (isExpanded || !member.owner || member.parameters.length !== args.length) return false;
  return args.every(({ operand, refKind }, index) =>
    operand.kind === "value" ? sameType(operand.type, targets[index]) === Truth.Yes : refKind === "out",
  );
}
