import { Session } from "../../src/run/session";
import { differencesIn, type Overlay } from "../oracle/oracle";
import { overlayFor } from "../oracle/restored-projects";
import type { Corpus } from "./corpus";
import { isHeldBack } from "./forcing";
import { type FileMigration, migrate } from "./migration";
import type { Tally } from "./tally";

/** Has the oracle judge each migration's edits, and forces its refusals through to see whether they were needed. */
export async function checkMigrations(corpus: Corpus, migrations: string[], tally: Tally): Promise<void> {
  const session = new Session({ cwd: corpus.folder, cache: false });
  tally.count("files in restored projects", corpus.files.size);
  for (const migration of migrations) {
    const files = [...(await migrate(session, migration))].filter(
      ([path, { steps }]) => corpus.files.has(path) || steps[0]?.transform.startsWith("hoist"),
    );
    const overlayOf = (version: "edited" | "forced"): Overlay =>
      new Map(files.flatMap(([path, file]) => (file[version] ? [[path, file[version]]] : [])));
    const edited = await judge(corpus, overlayOf("edited"), tally, `${migration}: builds with the assembly`);
    const forced = await judge(corpus, overlayOf("forced"));
    for (const [path, message] of edited.differences) {
      if (edited.broken.has(path))
        tally.note(`${migration}: other errors in a file that does not compile here`, `${path}: ${message}`);
      else tally.fault(`${migration}: WRONG EDITS`, `${path}: ${message}`);
    }
    for (const [path, file] of files) {
      countSteps(path, file, migration, tally);
      const step = file.steps.find(isHeldBack);
      if (!step) continue;
      const verdict = forced.broken.has(path)
        ? "the file does not compile here"
        : !file.forced
          ? "no edit to force"
          : forced.differences.has(path)
            ? "needed"
            : "NEEDLESS";
      const [reason] = step.reasons;
      tally.note(
        `${migration}: ${step.status}, ${verdict}`,
        `${path}:${reason?.line ?? 1}: ${reason?.code}: ${reason?.message}`,
      );
    }
  }
}

function countSteps(path: string, { steps, unsettled }: FileMigration, migration: string, tally: Tally): void {
  for (const { transform, status, reasons } of steps) {
    const what = `${migration}: ${transform} ${status}`;
    if (status === "error") tally.fault(what, `${path}: ${reasons[0]?.message}`);
    else tally.count(status === "skipped" ? `${what} (${reasons[0]?.code})` : what);
  }
  if (unsettled.length > 0) tally.fault(`${migration}: changed again by a second run`, `${path}: ${unsettled.join()}`);
}

/** The first difference in each file, or in a build where no file accounts for it; and the files that had errors before. */
async function judge({ builds, oracle }: Corpus, overlay: Overlay, tally?: Tally, label?: string) {
  const differences = new Map<string, string>();
  const broken = new Set<string>();
  for (const build of builds) {
    // One difference in a file is enough, and later builds are spared its comparison.
    const own = overlayFor(build, new Map([...overlay].filter(([path]) => !differences.has(path))));
    if (own.size === 0) continue;
    const judgement = await oracle.compare(build.id, own);
    tally?.count(`${label} ${judgement.assembly}`);
    for (const { path } of judgement.oldErrors) broken.add(path);
    for (const { path, message } of differencesIn(judgement)) {
      if (!differences.has(path || build.id)) differences.set(path || build.id, `(${build.framework}) ${message}`);
    }
  }
  return { differences, broken };
}
