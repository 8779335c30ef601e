import type { Binder } from "../binding/binder";
import type { Import } from "../binding/imports";
import type { Meaning } from "../binding/meaning";
import { nestingOf } from "../binding/nesting";
import { isInNameOf, nextNameAfter, qualifierOf } from "../binding/positions";
import { typerOf } from "../binding/typing/typer";
import { extensionNames, extensionUsesOf } from "../binding/typing/uses";
import type { Gap } from "../symbols/inputs";
import { NONE, NodeKind } from "../syntax";
import { lostImports, visibleImports } from "./blind-spots";
import type { Comparison, Region } from "./comparison";
import { exposedName, exposedToken, firstUse, spotOf, type Spot } from "./exposure";
import { gapsInReach } from "./gaps-in-reach";
import { exposedInclude } from "./included-documentation";
import { headsIn } from "./names";
import { offsetsBefore, reasonAt } from "./reasons";
import { isFollowed, namedAfterRenamedType, renamedUnknown } from "./renamed-unknowns";
import { directiveText, signatureOf } from "./scope-signatures";
import { unseenTypes } from "./unseen-types";
import type { Reason } from "./verdict";

const SUPPLY_IT = "restore or build the project, name the assembly with --reference, or check with --compile";

const GENERATE_IT =
  "if a source generator makes it, run `dotnet build -p:EmitCompilerGeneratedFiles=true`, or check with --compile";

/**
 * Why an edit that changes nothing that we can see may yet change something that we cannot. `explained` gathers, over
 * the builds of one check, the offsets of the names and calls that were found.
 */
export function doubts(comparison: Comparison, explained: Set<number>): Reason[] {
  const gaps = gapsInReach(comparison);
  if (gaps.length > 0) {
    const isExposed =
      movedGuess(comparison, (entry) => !entry.isAnchored) ??
      firstIn(comparison, (region) => exposedToken(comparison, region, true));
    return isExposed ? gaps.map(gapReason) : [];
  }
  // A build that no project defines may well lack a reference, so there a directive that is not found raises no doubt.
  const ofImports = comparison.isHypothetical
    ? undefined
    : (guessedDirective(comparison) ??
      renamedUnknown(comparison) ??
      namedAfterRenamedType(comparison) ??
      firstIn(comparison, (region) => exposedToUnknownImport(comparison, region)));
  const reason =
    ofImports ??
    firstIn(
      comparison,
      (region) =>
        exposedToUnseenType(comparison, region) ??
        exposedInclude(comparison, region) ??
        orphanedName(comparison, region, explained),
    );
  return reason ? [reason] : [];
}

function firstIn<T>({ regions }: Comparison, find: (region: Region) => T | undefined): T | undefined {
  for (const region of regions) {
    const found = find(region);
    if (found) return found;
  }
  return undefined;
}

function gapReason({ code, message, help, path, line }: Gap): Reason {
  return { code, message, help, project: { path, line } };
}

function guessedDirective(comparison: Comparison): Reason | undefined {
  // A name that is not found at the top of the file can only be a root, and stays one further in.
  const roots = new Set(comparison.before.scopes.imports().flatMap((entry) => (entry.isGuess ? [] : entry.key)));
  const entry = movedGuess(comparison, (each) => each.isGuess && !roots.has(each.key));
  if (!entry) return undefined;
  const message = `cannot tell what \`${entry.text}\` imports, so cannot tell what it would import elsewhere`;
  return { ...reasonAt(comparison, entry, "unknown-import", message), help: SUPPLY_IT };
}

/** A directive whose meaning is in doubt, and which is not left as it is or removed outright. */
function movedGuess({ before, after }: Comparison, isInDoubt: (entry: Import) => boolean): Import | undefined {
  if (![...before.scopes.imports(), ...after.scopes.imports()].some(isInDoubt)) return undefined;
  const [old, now] = [placedImports(before), placedImports(after)];
  const [oldPlaces, newPlaces] = [new Set(old.values()), new Set(now.values())];
  const arrivals = [...now].filter(([, place]) => !oldPlaces.has(place)).map(([entry]) => entry);
  const arrivedKeys = new Set(arrivals.map((entry) => entry.key));
  const departed = [...old].find(
    ([entry, place]) => isInDoubt(entry) && !newPlaces.has(place) && arrivedKeys.has(entry.key),
  );
  return departed?.[0] ?? arrivals.find(isInDoubt);
}

/** Each directive, with a key for its text, its namespace and the outer directives that it sees. */
function placedImports({ tree, scopes }: Binder): Map<Import, string> {
  const places = new Map<Import, string>();
  for (const level of nestingOf(tree).levels) {
    for (const [index, entry] of scopes.scopeOf(level).ownImports.entries()) {
      places.set(
        entry,
        `${signatureOf(tree, level.parent)} ${level.namespace} ${directiveText(tree, level, level.usings[index])}`,
      );
    }
  }
  return places;
}

function exposedToUnknownImport(comparison: Comparison, region: Region): Reason | undefined {
  const unknown = [region.before, region.after]
    .flatMap(visibleImports)
    .filter((entry) => entry.alias === undefined && !entry.isResolved);
  const spot = unknown.length > 0 ? exposedToken(comparison, region, false) : undefined;
  if (!spot) return undefined;
  const message = `cannot tell whether \`${unknown[0].text}\`, which is not found, has its own \`${spot.tree.tokenText(spot.token)}\``;
  return { ...reasonAtSpot(spot, "unknown-import", message), directiveOffsets: offsetsBefore(comparison, unknown) };
}

/** A Razor component or a protobuf message may bear the name of a type that we do see. */
function exposedToUnseenType(comparison: Comparison, region: Region): Reason | undefined {
  const unseen = unseenTypes(comparison.before.compilation);
  if (unseen.size === 0) return undefined;
  const namesakes = headsIn(comparison, region, (tree, node) => unseen.has(tree.nodeName(node)));
  const spot = exposedName(
    region,
    namesakes.filter(({ before, binders }) => !isUnresolved(binders.before.meaningOf(before))),
    true,
  );
  if (!spot) return undefined;
  const name = spot.tree.name(spot.token);
  const reason = reasonAtSpot(
    spot,
    "unknown-name",
    `cannot tell whether \`${name}\` is, or would be, the generated type of that name`,
  );
  return {
    ...reason,
    project: { path: unseen.get(name) ?? name },
    help: "write the name in full, or check with --msbuild or --compile",
  };
}

/** A name that is not found may be generated into any imported namespace or partial type, so none of those may go. */
function orphanedName(comparison: Comparison, region: Region, explained: Set<number>): Reason | undefined {
  const lost = lostImports(region.before, region.after)
    .filter(mayGainMembers)
    .filter((entry) => !isFollowed(entry, region.after, comparison));
  if (lost.length === 0) return undefined;
  const { before: binder } = comparison;
  const { tree } = binder;
  // What one build finds keeps its import for all, so each place is looked at once.
  const found = new Set<number>();
  const isOrphan = (token: number, isUnknown: () => boolean) => {
    if (explained.has(tree.tokenStart(token))) return false;
    if (isUnknown()) return true;
    found.add(tree.tokenStart(token));
    return false;
  };
  const losesStatic = lost.some(({ isStatic }) => isStatic);
  const mayNeedLost = (node: number) => losesStatic || mayBeType(binder, node);
  const [name] = headsIn(
    comparison,
    region,
    (within, node) =>
      within === tree && mayNeedLost(node) && isOrphan(tree.token(node), () => isUnresolved(binder.meaningOf(node))),
  );
  const spot = name
    ? spotOf(name)
    : firstUse(
        comparison,
        region,
        () => true,
        (use) => isOrphan(use.token, () => typerOf(binder).isUnexplained(use)),
      );
  if (!spot) {
    for (const offset of found) explained.add(offset);
    return undefined;
  }
  const suppliers = name && !mayBeType(binder, name.before) ? lost.filter(({ isStatic }) => isStatic) : lost;
  const sought = name
    ? undefined
    : [...extensionNames(tree)].find((each) => extensionUsesOf(tree, each).some(({ token }) => token === spot.token));
  const message = `cannot find \`${sought ?? spot.tree.tokenText(spot.token)}\`, which may come through \`${suppliers[0].text}\``;
  return {
    ...reasonAtSpot(spot, "unknown-name", message),
    help: GENERATE_IT,
    directiveOffsets: offsetsBefore(comparison, suppliers),
  };
}

function mayGainMembers({ isStatic, target }: Import): boolean {
  return !isStatic || target.kind !== "type" || target.symbol.isPartial;
}

/** False for `Title = x` or `Refresh()`, which can only be members: no `using N;` brings those in. */
function mayBeType(binder: Binder, name: number): boolean {
  const { tree } = binder;
  const parent = tree.kind(tree.parent(name));
  if (
    binder.queryAt(name).mode === "type" ||
    nextNameAfter(tree, name) !== NONE ||
    qualifierOf(tree, name) !== undefined
  )
    return true;
  return (
    [NodeKind.IsType, NodeKind.ConstantPattern, NodeKind.FromClause].includes(parent) ||
    isInNameOf(tree, name, tree.root)
  );
}

function isUnresolved(meaning: Meaning): boolean {
  return meaning.kind === "unresolved" && !meaning.through;
}

function reasonAtSpot({ tree, token }: Spot, code: Reason["code"], message: string): Reason {
  const name = tree.tokenText(token);
  return { code, message, name, offset: tree.tokenStart(token), length: name.length, help: SUPPLY_IT };
}
