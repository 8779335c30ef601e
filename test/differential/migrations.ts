import fs from "node:fs";
import type { Invocation } from "../../src/run/compile/capture";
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
  for (const migration of migrations) {
    const files = [...(await migrate(session, migration))].filter(
      ([path, { edited }]) => corpus.files.has(path) || (edited && !fs.existsSync(path)),
    );
    const overlayOf = (version: "edited" | "forced"): Overlay =>
      new Map(files.flatMap(([path, file]) => (file[version] ? [[path, file[version]]] : [])));
    const tallyFor = (path: string) => corpus.tallyFor(path, tally).under(migration);
    const wrong = await differencesBy(corpus, overlayOf("edited"), (build, assembly) =>
      tallyFor(build.project).count(`builds with the assembly ${assembly}`),
    );
    const needed = await differencesBy(corpus, overlayOf("forced"));
    for (const [path, message] of wrong) {
      if (corpus.brokenFiles.has(path))
        tallyFor(path).note("other errors in a file that does not compile", `${path}: ${message}`);
      else tallyFor(path).fault("WRONG EDITS", `${path}: ${message}`);
    }
    for (const [path, file] of files) {
      countSteps(path, file, tallyFor(path));
      const step = file.steps.find(isHeldBack);
      if (!step) continue;
      const verdict = corpus.brokenFiles.has(path)
        ? "the file does not compile"
        : !file.forced
          ? "no edit to force"
          : needed.has(path)
            ? "needed"
            : "NEEDLESS";
      const [reason] = step.reasons;
      tallyFor(path).note(
        `${step.status}, ${verdict}`,
        `${path}:${reason?.line ?? 1}: ${reason?.code}: ${reason?.message}`,
      );
    }
  }
}

function countSteps(path: string, { steps, unsettled }: FileMigration, tally: Tally): void {
  for (const { transform, status, reasons } of steps) {
    const what = `${transform} ${status}`;
    if (status === "error") tally.fault(what, `${path}: ${reasons[0]?.message}`);
    else tally.count(status === "skipped" ? `${what} (${reasons[0]?.code})` : what);
  }
  if (unsettled.length > 0) tally.fault("changed again by a second run", `${path}: ${unsettled.join()}`);
}

/** The first difference in each file, or in a build where no file accounts for it. */
async function differencesBy(
  { builds, mainBuilds, oracle }: Corpus,
  overlay: Overlay,
  onAssembly?: (build: Invocation, assembly: string) => void,
): Promise<Map<string, string>> {
  const differences = new Map<string, string>();
  for (const build of builds) {
    // One difference in a file is enough, and later builds are spared its comparison.
    const own = overlayFor(build, new Map([...overlay].filter(([path]) => !differences.has(path))));
    if (own.size === 0) continue;
    const judgement = await (mainBuilds.has(build) ? oracle.compare : oracle.compareOutput)(build.id, own);
    onAssembly?.(build, judgement.assembly);
    for (const { path, message } of differencesIn(judgement)) {
      if (!differences.has(path || build.id)) differences.set(path || build.id, `(${build.framework}) ${message}`);
    }
  }
  return differences;
}
