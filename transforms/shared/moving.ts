import type { FileModel } from "../../src/binding/file-model";
import { collidesWithGlobalUsing, directiveKey, isOwnDirective, respellForNamespace } from "../../src/binding/spelling";
import type { Reason } from "../../src/equivalence/verdict";
import { guardAt, implies, overlaps } from "../../src/layout/guards";
import { hasComments, type Layout } from "../../src/layout/layout";
import { Mover, type Move } from "../../src/layout/move";
import { isLocalUsing, type Directive, type Container } from "../../src/layout/skeleton";
import { and, anyOf, not, type Condition } from "../../src/syntax";
import type { Edit } from "../../src/text";
import type { Proposal, TransformOptions } from "../transform";
import { directiveExemption, quote, sortOutMovable } from "./exemptions";
import { layoutOfFile, reasonAt } from "./files";

const PLACEMENT_DIAGNOSTICS = ["IDE0065", "SA1200"];

export interface RequestedMove {
  readonly directive: Directive;
  readonly to: Container;
}

/** Of the candidates, those that neither the options nor the author hold in place. */
export function chooseMovable(file: FileModel, candidates: readonly Directive[], options: TransformOptions) {
  const pinned = new Set(options.pinnedDirectives);
  const wanted = candidates.filter((directive) => !pinned.has(directive.start) && !isKept(file, directive, options));
  return sortOutMovable(layoutOfFile(file), wanted, PLACEMENT_DIAGNOSTICS);
}

/** Respells the directives for their new scopes, merges duplicates there, and lays the result out. */
export function proposeMoves(
  file: FileModel,
  wanted: readonly RequestedMove[],
  alreadyKept: readonly Reason[],
  options: TransformOptions,
): Proposal {
  const layout = layoutOfFile(file);
  const mover = new Mover(layout);
  const stuck = new Set(
    wanted.filter(({ directive, to }) => !mover.canMove(directive, to)).map((request) => request.directive),
  );
  const kept = [...alreadyKept, ...[...stuck].map((directive) => stateReason(layout, directive))];
  const requests = wanted.filter(({ directive }) => !stuck.has(directive));
  if (requests.length === 0) return kept.length > 0 ? { skipped: kept[0] } : { edits: [] };

  const { moves, superseded } = mergeDuplicates(file, layout, requests);
  for (const move of moves) {
    const respelling = move.isDuplicate ? [] : respellFor(file, move.directive, move.to);
    if (!respelling) return { refused: spellingRefusal(layout, move.directive, [move.directive]) };
    move.respelling = respelling;
  }

  // Side by side, a directive no longer sees the outer ones that it leaned on.
  const respellings = new Map<Directive, readonly Edit[]>();
  for (const scope of new Set(requests.map(({ to }) => to))) {
    if (!scope.parent) continue;
    for (const directive of scope.directives) {
      if (directive.isSplit || superseded.has(directive)) continue;
      const respelling = respellFor(file, directive, scope);
      const arriving = () => requests.map((request) => request.directive).filter(({ kind }) => kind !== "extern");
      if (!respelling) return { refused: spellingRefusal(layout, directive, arriving()) };
      respellings.set(directive, respelling);
    }
  }
  return { edits: mover.edits({ moves, superseded: [...superseded], respellings }, options), kept };
}

type PlannedMove = { -readonly [Key in keyof Move]: Move[Key] };

/** A directive that a scope will have. */
interface Holder {
  readonly directive: Directive;
  readonly guard: Condition;
  /** Absent if it stands there already. */
  readonly move?: PlannedMove;
}

function isKept(file: FileModel, directive: Directive, { keep = [] }: TransformOptions): boolean {
  if (directive.kind === "alias" && keep.includes("aliases")) return true;
  if (!keep.includes("own") && !keep.includes("external")) return false;
  return directive.isDead || keep.includes(isOwnDirective(file, directive.start) ? "own" : "external");
}

/** Two equal directives in one scope are a warning (CS0105), or for aliases an error. */
function mergeDuplicates(file: FileModel, layout: Layout, requests: readonly RequestedMove[]) {
  const superseded = new Set<Directive>();
  const holdersByScope = new Map<Container, Map<string, Holder[]>>();
  const holdersOf = (scope: Container, directive: Directive): Holder[] => {
    const key = keyOf(file, directive);
    const holders = holdersByScope.get(scope)!;
    if (key === undefined) return [];
    if (!holders.has(key)) holders.set(key, []);
    return holders.get(key)!;
  };
  for (const scope of new Set(requests.map(({ to }) => to))) {
    holdersByScope.set(scope, new Map());
    for (const directive of scope.directives) {
      if (!directive.isGlobal) holdersOf(scope, directive).push({ directive, guard: guardAt(layout, directive.start) });
    }
  }

  const giveWay = (holder: Holder): boolean => {
    if (holder.move) return (holder.move.isDuplicate = true);
    const { directive } = holder;
    if (directive.isSplit || hasComments(layout, directive)) return false;
    if (directiveExemption(layout, directive, PLACEMENT_DIAGNOSTICS)) return false;
    superseded.add(directive);
    return true;
  };

  const moves = requests.map(({ directive, to }, index) => {
    const move: PlannedMove = {
      directive,
      to,
      respelling: [],
      bringsComments: requests[index - 1]?.directive !== directive,
    };
    const guard = and(guardAt(layout, directive.start), to.parent ? guardAt(layout, to.bodyStart) : true);
    const holders = holdersOf(to, directive);
    const rivals = holders.filter((holder) => overlaps(holder.guard, guard));
    const isCovered =
      rivals.length > 0 ? implies(guard, anyOf(rivals.map((rival) => rival.guard))) : isRepeatedAtTop(file, move);
    // Of two equal ones, the one with a comment is the one to keep.
    const takesOver =
      move.bringsComments &&
      hasComments(layout, directive) &&
      rivals.length > 0 &&
      !isRepeatedAtTop(file, move) &&
      rivals.every((rival) => !hasComments(layout, rival.directive) && implies(rival.guard, guard));
    if (isCovered && !takesOver) return { ...move, isDuplicate: true };

    const remaining = rivals.filter((rival) => !(implies(rival.guard, guard) && giveWay(rival)));
    const others = anyOf(remaining.map((rival) => rival.guard));
    if (remaining.length > 0 && implies(guard, others)) return { ...move, isDuplicate: true };
    if (remaining.length > 0) move.onlyIf = not(others);
    const staying = holders.filter((holder) => !rivals.includes(holder) || remaining.includes(holder));
    holders.splice(0, holders.length, ...staying, { directive, guard: and(guard, not(others)), move });
    return move;
  });
  return { moves, superseded };
}

function keyOf(file: FileModel, directive: Directive): string | undefined {
  if (directive.isDead) return undefined;
  return directive.kind === "extern" ? `extern ${directive.alias}` : directiveKey(file, directive.start);
}

/** At the top of the file, a directive would stand beside the global and implicit ones. */
function isRepeatedAtTop(file: FileModel, { directive, to }: RequestedMove): boolean {
  return !to.parent && isLocalUsing(directive) && !directive.isDead && collidesWithGlobalUsing(file, directive.start);
}

/** The spelling must serve under each name that `#if` may give the namespace. */
function respellFor(file: FileModel, directive: Directive, to: Container): readonly Edit[] | undefined {
  if (directive.isDead || directive.kind === "extern") return [];
  const names = to.parent ? to.headers.map(({ fullName }) => fullName) : [""];
  const spellings = names.map((name) => respellForNamespace(file, directive.start, name));
  if (spellings.includes(undefined)) return undefined;
  const lengthOf = (edits: readonly Edit[] = []) => edits.reduce((sum, edit) => sum + edit.text.length, 0);
  return spellings.reduce((fullest, spelling) => (lengthOf(spelling) > lengthOf(fullest) ? spelling : fullest));
}

export function spellingReason(layout: Layout, directive: Directive): Reason {
  const message = `${quote(layout, directive)} names different things in different builds, so no one spelling will do`;
  return reasonAt(directive, "no-common-spelling", message, "write one directive for each build, under `#if`");
}

function spellingRefusal(layout: Layout, directive: Directive, toPin: readonly Directive[]): Reason {
  return { ...spellingReason(layout, directive), directiveOffsets: toPin.map(({ start }) => start) };
}

function stateReason(layout: Layout, directive: Directive): Reason {
  const message = `${quote(layout, directive)} depends on \`#nullable\` or \`#pragma\` lines that cannot follow it`;
  return reasonAt(directive, "compiler-state", message, "put those lines at the top of the file, or move it by hand");
}
