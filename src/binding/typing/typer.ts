import type { MemberSymbol } from "../../symbols/model";
import { Attachment } from "../../syntax";
import type { Binder } from "../binder";
import { areLaddersEqual, type ExtensionLadder } from "../extensions";
import { FileTypes, fileTypesOf } from "./file-types";
import { mayMatchAsITuple } from "./implicit-calls";
import { searchesOf, type Contenders, type Search } from "./searches";
import { mentionsUnknown, tupleElements } from "./types";
import type { ExtensionUse } from "./uses";

/** A guess at what a use reaches before and after a change of scope. Undefined is nothing, or an ambiguity. */
export interface ChoiceChange {
  readonly before: MemberSymbol | undefined;
  readonly after: MemberSymbol | undefined;
  /** The choice surely changes. */
  readonly isCertain: boolean;
}

const typers = new Attachment<Binder, Typer>();

export function typerOf(binder: Binder): Typer {
  let typer = typers.get(binder);
  if (!typer) typers.set(binder, (typer = new Typer(binder)));
  return typer;
}

/**
 * Says which extensions matter at each use, typing expressions only as far as that needs. It takes the file to compile
 * as it stands; an unknown type fits everything.
 */
export class Typer {
  private readonly file: FileTypes;
  private readonly searches = new Map<ExtensionUse, readonly Search[]>();

  constructor(binder: Binder) {
    this.file = fileTypesOf(binder);
  }

  /** Undefined only if the compiler surely does the same with both ladders. */
  choiceChange(use: ExtensionUse, before: ExtensionLadder, after: ExtensionLadder): ChoiceChange | undefined {
    for (const search of this.searchesOf(use)) {
      const [now, then] = [search.contenders(before), search.contenders(after)];
      if (!areLaddersEqual(membersOf(now), membersOf(then))) return describeChange(search, now, then);
    }
    return undefined;
  }

  /** Those that may be chosen, or whose absence could change anything. */
  relevantCandidates(use: ExtensionUse, ladder: ExtensionLadder): MemberSymbol[] {
    return [...new Set(this.searchesOf(use).flatMap((search) => membersOf(search.contenders(ladder)).flat()))];
  }

  /** Whether an extension may be relevant merely because an unknown type fits everything. */
  hasUnknownReceiver(use: ExtensionUse): boolean {
    return this.searchesOf(use).every(({ resolution }) => resolution?.access.receiver.kind === "unknown");
  }

  /** Whether no extension, known or not, would be consulted. */
  memberSurelyWins(use: ExtensionUse): boolean {
    return this.searchesOf(use).every((search) => search.isSettled);
  }

  /** Whether the receiver's type is known, and yet nothing in sight can serve. A source generator may declare it. */
  isUnexplained(use: ExtensionUse): boolean {
    const isFruitless = ({ resolution, isSettled, contenders }: Search) => {
      if (isSettled || !resolution || use.form === "collect") return false;
      const { receiver, found, args, ladder } = resolution.access;
      if (mentionsUnknown(receiver) || (found.isOpen && tupleElements(receiver))) return false;
      if (use.form === "deconstruct" && mayMatchAsITuple(this.file, use.node, receiver)) return false;
      const hasOwn = args ? resolution.ownLevel().matches.length > 0 : found.overloads.length > 0;
      return !hasOwn && contenders(ladder?.() ?? []).length === 0;
    };
    const searches = this.searchesOf(use);
    // The searches of a member are alternatives, of which one is enough.
    return searches.some(isFruitless) && (use.form !== "member" || searches.every(isFruitless));
  }

  /** Whether a method group is converted to known delegate types, so that its natural type does not count. */
  hasDelegateType(use: ExtensionUse): boolean {
    return this.searchesOf(use).every(({ resolution }) => resolution?.access.invoke);
  }

  /** The member or extension that is used, where that is certain. */
  chosenMember(use: ExtensionUse): MemberSymbol | undefined {
    const searches = this.searchesOf(use);
    return searches.length === 1 && use.form !== "collect" ? searches[0].resolution?.outcome().symbol : undefined;
  }

  private searchesOf(use: ExtensionUse): readonly Search[] {
    let searches = this.searches.get(use);
    if (!searches) this.searches.set(use, (searches = searchesOf(this.file, use)));
    return searches;
  }
}

function membersOf(levels: readonly Contenders[]): ExtensionLadder {
  return levels.map((level) => level.members);
}

function describeChange(search: Search, now: readonly Contenders[], then: readonly Contenders[]): ChoiceChange {
  const [earlier, later] = [membersOf(now), membersOf(then)];
  // The levels that are alike at the top say nothing about the change.
  const step = earlier.findIndex((members, index) => !areLaddersEqual([members], [later[index] ?? []]));
  const [was, will] = [earlier, later].map((levels) => levels[step < 0 ? earlier.length : step] ?? []);
  const before = was.find((member) => !will.includes(member)) ?? was[0];
  const isAmbiguous = will.length > 1 && will.includes(before);
  const after = isAmbiguous ? undefined : will[0];
  const hasNoOwn = search.resolution?.ownLevel().matches.length === 0 && !search.resolution.access.found.isOpen;
  const isCertain =
    hasNoOwn &&
    now.length === 1 &&
    was.length === 1 &&
    now[0].isFinal &&
    (then.length === 0 || (then[0].isFinal && !will.includes(before)));
  return { before, after, isCertain };
}
