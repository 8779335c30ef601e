import { FileModel } from "../binding/file-model";
import type { ChangeSet, NewFile } from "../changes/change-set";
import { append, distinct, distinctBy, once, remember } from "../collections";
import { checkEdit } from "../equivalence/check";
import type { Pair } from "../equivalence/comparison";
import { Correspondence, type Names } from "../equivalence/correspondence";
import { Renames } from "../equivalence/renames";
import type { Reason, Verdict } from "../equivalence/verdict";
import { isMarkupName } from "../markup/markup";
import type { CompilationInputs } from "../symbols";
import { InputError } from "../text";
import { areSameBuilds, checkBuilds } from "./build-faults";
import { Difference, seesAnything, seesDeclarations, type FilePair, type Seen } from "./difference";
import { isConcerned, onOneIndex } from "./file-comparison";
import { MarkupProof } from "./markup-proof";
import type { Snapshot } from "./snapshot";

const SAFE: Verdict = { status: "safe", reasons: [], assumptions: [] };

/**
 * Whether every name in the repository means after a change what it meant before, in every build; or else what the
 * change's `renames` make of that. It checks the changed files, and each other one that can see a difference.
 *
 * Each reason has the `path` and offsets of `before`. With `only`, just those files are checked: that serves a
 * transform's search, and proves nothing.
 */
export function prove(before: Snapshot, changes: ChangeSet, only?: readonly string[]): Verdict {
  const proof = new Proof({ before, after: before.apply(changes) }, changes);
  return combine(only ? only.map((path) => proof.checkFileAt(path)) : proof.checkAll());
}

/** Where a file gives some of its code to new ones, each of them is compared with its own part. */
interface Part extends FilePair {
  readonly takes?: (offset: number) => boolean;
  /** Needed for a package's source, which lies outside its project. */
  readonly project?: string;
}

class Proof {
  private readonly changed: readonly FilePair[];
  private readonly difference: Difference;
  private readonly renames: Renames;
  private readonly moves: ReadonlyMap<string, string>;
  private readonly takers = new Map<string, NewFile[]>();
  private readonly taken: ReadonlySet<string>;
  private readonly correspondences = new Map<Names, Correspondence>();
  private readonly markupChecks = once(
    () =>
      new MarkupProof(this.snapshots, this.changed, this.difference, (seen, keepsPlace) =>
        keepsPlace && this.renames.isEmpty && !seesDeclarations(seen)
          ? undefined
          : this.correspondenceFor(seen, keepsPlace),
      ),
  );

  constructor(
    private readonly snapshots: Pair<Snapshot>,
    { edits = [], creates = [], moves = [], deletes = [], renames }: ChangeSet,
  ) {
    this.renames = new Renames(renames);
    this.moves = new Map(moves.map(({ from, to }) => [from, to]));
    // Only a source is compared, so what comes out of another kind of file is new code.
    const offshoots = creates.filter(({ takenFrom }) => isSource({ before: takenFrom?.path }));
    for (const file of offshoots) append(this.takers, file.takenFrom!.path, file);
    this.taken = new Set(offshoots.map(({ path }) => path));
    const gone = new Set(deletes);
    const old = distinct([
      ...edits.flatMap((file) => (file.edits.length > 0 ? [file.path] : [])),
      ...this.moves.keys(),
      ...deletes,
      ...this.takers.keys(),
    ]);
    this.changed = [
      ...old.map((before) => ({ before, after: gone.has(before) ? undefined : (this.moves.get(before) ?? before) })),
      ...creates.map(({ path }) => ({ after: path })),
    ];
    this.difference = new Difference(snapshots.before, snapshots.after, this.changed, false);
  }

  checkAll(): Verdict[] {
    const { after } = this.snapshots;
    const verdicts: Verdict[] = [];
    const files = new Map<FilePair | string, Part>(this.changed.filter(isSource).map((pair) => [pair, pair]));
    const extent = {
      isRename: !this.renames.isEmpty,
      moves: this.moves,
      touchesOtherFiles: this.changed.some((pair) => !isSource(pair) && !isMarkupName(pair.before ?? pair.after!)),
    };
    for (const project of this.projectsInReach()) {
      const brokenness = this.brokennessOf(project);
      if (brokenness) {
        verdicts.push(brokenness);
        continue;
      }
      verdicts.push(checkBuilds(this.snapshots, project, this.difference, extent));
      const seesChange = seesAnything(this.difference.seenFrom(...this.inputsOf(project)));
      verdicts.push(...this.markupChecks().inProject(project));
      for (const path of after.sourcesOf(project)) {
        const change = this.difference.changeOf(path);
        if (change) files.set(change, change);
        else if (seesChange) files.set(this.keyOfBystander(path, project), { before: path, after: path, project });
      }
    }
    // Files of no project see each other too.
    const loose = this.buildsOfChangedFiles().flatMap(({ projectPath, sources }) => (projectPath ? [] : sources));
    const named = new Set(this.changed.flatMap((pair) => [pair.before, pair.after]));
    for (const path of loose) if (!named.has(path)) files.set(path, { before: path, after: path });
    return [...verdicts, ...[...files.values()].flatMap((pair) => this.partsOf(pair)).map((part) => this.check(part))];
  }

  checkFileAt(path: string): Verdict {
    if (isMarkupName(path)) return combine(this.markupChecks().reading(path));
    const pair = this.changed.find(({ before, after }) => (before ?? after) === path);
    const [project] = this.projectsInReach();
    return combine(this.partsOf(pair ?? { before: path, after: path, project }).map((part) => this.check(part)));
  }

  /** With no rename, the declarations must stay as they are. Then only an edited project file can reach further. */
  private projectsInReach(): string[] {
    const { before } = this.snapshots;
    const own = this.buildsOfChangedFiles().flatMap(({ projectPath }) => projectPath ?? []);
    return distinct(this.renames.isEmpty && this.changed.every(isSource) ? own : [...own, ...before.projects()]);
  }

  private buildsOfChangedFiles(): CompilationInputs[] {
    const { before, after } = this.snapshots;
    const buildsOf = (pair: FilePair) =>
      pair.before ? before.workspace.compilationsFor(pair.before) : after.workspace.compilationsFor(pair.after!);
    return distinct(this.changed.filter(isSource).flatMap(buildsOf));
  }

  /** A project that is broken already builds nothing, so nothing can break in it. The user is told all the same. */
  private brokennessOf(project: string): Verdict | undefined {
    const errorIn = (snapshot: Snapshot) => {
      try {
        return void snapshot.workspace.compilationsOf(project);
      } catch (error) {
        if (error instanceof Error && error.name === "WorkspaceError") return error.message;
        throw error;
      }
    };
    const [old, now] = [errorIn(this.snapshots.before), errorIn(this.snapshots.after)];
    if (old !== undefined) return { ...SAFE, assumptions: [`a project that cannot be read is not built: ${old}`] };
    if (now === undefined) return undefined;
    return unmade("refused", {
      code: "changes-build",
      message: `would break a project: ${now}`,
      project: { path: project },
    });
  }

  private inputsOf(project: string) {
    const { before, after } = this.snapshots;
    return [before.workspace.compilationsOf(project), after.workspace.compilationsOf(project)] as const;
  }

  /** A file is checked once, in all of its projects. But a package's source is traced to one project at a time. */
  private keyOfBystander(path: string, project: string): string {
    const { workspace } = this.snapshots.after;
    return workspace.compilationsFor(path).some(({ projectPath }) => projectPath === project)
      ? path
      : `${path}\0${project}`;
  }

  private partsOf(pair: Part): Part[] {
    // Such a file is compared along with the one that it takes its code from.
    if (!pair.before && this.taken.has(pair.after!)) return [];
    const takers = (pair.before && this.takers.get(pair.before)) || [];
    if (takers.length === 0) return [pair];
    const takerAt = (offset: number) =>
      takers.find(({ takenFrom }) => takenFrom!.spans.some(({ start, end }) => start <= offset && offset < end));
    return [
      { ...pair, takes: (offset) => takerAt(offset) === undefined },
      ...takers.map((file): Part => ({
        before: pair.before,
        after: file.path,
        takes: (offset) => takerAt(offset) === file,
      })),
    ];
  }

  private check(part: Part): Verdict {
    const path = part.before ?? part.after!;
    const { status, reasons, assumptions } = this.verdictOn(part);
    return { status, reasons: reasons.map((reason) => ({ path, ...reason })), assumptions };
  }

  private verdictOn(part: Part): Verdict {
    const isBystander = part.before === part.after && !this.difference.changeOf(part.after!);
    let files;
    try {
      files = this.modelsOf(part);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return unmade("unproven", unreadable(error.cause));
    }
    const inputsOf = (file: FileModel) => file.compilations.map(({ inputs }) => inputs);
    const seen = this.difference.seenFrom(inputsOf(files.before), inputsOf(files.after));
    if (isBystander && !isConcerned(files.before, seen)) return SAFE;
    const error = files.before.syntaxError();
    if (error)
      return unmade("unproven", { ...unreadable(`it has a syntax error: ${error.message}`), offset: error.offset });
    if (!areSameBuilds(files.before.compilations, files.after.compilations)) {
      return unmade("refused", { code: "changes-build", message: "would change which builds compile this code" });
    }

    const keepsPlace = !part.takes && files.before.path === files.after.path;
    if (keepsPlace && this.renames.isEmpty && !seesDeclarations(seen)) {
      const { before, after } = onOneIndex(files, "before", seen);
      return checkEdit(before, after);
    }
    const after = isBystander ? files.before.withCompilations(files.after.compilations) : files.after;
    return checkEdit(files.before, after, {
      correspondence: this.correspondenceFor(seen, keepsPlace),
      takes: part.takes,
    });
  }

  /** A file that comes or goes is compared with an empty one in the same builds. */
  private modelsOf({ before, after, project }: Part): Pair<FileModel> {
    const old = before === undefined ? undefined : this.snapshots.before.file(before, project);
    const now = after === undefined ? undefined : this.snapshots.after.file(after, project);
    const emptyIn = (snapshot: Snapshot, { path, compilations }: FileModel) => {
      const counterparts = compilations.map(({ inputs }) => {
        const builds = inputs.projectPath ? snapshot.workspace.compilationsOf(inputs.projectPath) : [];
        return builds.find(({ id }) => id === inputs.id);
      });
      const areFound = counterparts.every((inputs) => inputs !== undefined);
      const own = areFound ? counterparts.map((inputs) => snapshot.index.compilation(inputs)) : compilations;
      return new FileModel({ path, text: "", compilations: own });
    };
    return { before: old ?? emptyIn(this.snapshots.before, now!), after: now ?? emptyIn(this.snapshots.after, old!) };
  }

  /** A file's own `file` types are other ones under another path, whatever the declarations in sight. */
  private correspondenceFor({ names }: Seen, keepsPlace: boolean): Correspondence {
    const affected = keepsPlace ? names : "all";
    return remember(this.correspondences, affected, () => new Correspondence(affected, this.renames, this.moves));
  }
}

function isSource({ before, after }: FilePair): boolean {
  return [before, after].some((path) => path !== undefined && /\.cs$/i.test(path));
}

function unreadable(cause: string): Reason {
  return {
    code: "unreadable",
    message: `a file that sees the change cannot be checked, since ${cause}`,
    help: "mend that file first",
  };
}

function unmade(status: Verdict["status"], reason: Reason): Verdict {
  return { status, reasons: [reason], assumptions: [] };
}

/** Doubts matter only where nothing is refused. */
export function combine(verdicts: readonly Verdict[]): Verdict {
  const status =
    (["refused", "unproven"] as const).find((one) => verdicts.some((each) => each.status === one)) ?? "safe";
  return {
    status,
    // Each file below an imports file finds the same fault in it.
    reasons: distinctBy(
      verdicts.flatMap((verdict) => (verdict.status === status ? verdict.reasons : [])),
      (reason) => JSON.stringify(reason),
    ),
    assumptions: distinct(verdicts.flatMap((verdict) => verdict.assumptions)),
  };
}
