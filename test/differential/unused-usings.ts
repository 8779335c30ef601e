import fs from "node:fs";
import { Session } from "../../src/run/session";
import { decode } from "../../src/text";
import type { Directive } from "../oracle/oracle";
import type { Corpus } from "./corpus";
import { migrate } from "./migration";
import type { Tally } from "./tally";

/** How many of the directives that Roslyn calls unnecessary, in every build where they are live, do we remove? */
export async function checkUnusedUsings(corpus: Corpus, whole: Tally): Promise<void> {
  const { folder, builds, files, brokenFiles, oracle } = corpus;
  const directives = new Map<string, Directive>();
  for (const build of builds) {
    for (const directive of await oracle.usings(
      build.id,
      build.sources.filter((file) => files.has(file)),
    )) {
      const key = `${directive.path}:${directive.line}: ${directive.text}`;
      if (directives.get(key)?.isUnnecessary !== false) directives.set(key, directive);
    }
  }
  const migrated = await migrate(new Session({ cwd: folder, cache: false }), "remove-unused-usings");
  for (const [key, { path, text, isUnnecessary }] of directives) {
    if (!isUnnecessary) continue;
    const tally = corpus.tallyFor(path, whole);
    const { edited, steps = [] } = migrated.get(path) ?? {};
    const occurrences = (bytes: Uint8Array) => decode(bytes, path).text.split(text).length;
    if (brokenFiles.has(path)) tally.count("unnecessary usings in files that do not compile here");
    else if (edited && occurrences(edited) < occurrences(fs.readFileSync(path)))
      tally.count("unnecessary usings removed");
    else if (steps[0]?.status === "skipped")
      tally.count(`unnecessary usings in skipped files (${steps[0].reasons[0]?.code})`);
    else tally.note("unnecessary usings kept", `${key} (${steps[0]?.status} ${steps[0]?.reasons[0]?.message ?? ""})`);
  }
}
