import path from "node:path";
import { byteChangesOf } from "../../src/changes/overlay";
import { prove } from "../../src/proof/prove";
import { proposeRenames } from "../../src/rename/propose";
import { Census } from "../../src/rename/repository/census";
import { parseMap, resolveRenames } from "../../src/rename/request";
import { Session } from "../../src/run/session";
import { isGenerated } from "../../src/workspace/choosing/generated";
import { ENVIRONMENT, PROJECT, sandbox } from "../support/cli";

/** Takes away the indentation that a template literal has from the test around it. */
export function text([source]: TemplateStringsArray): string {
  const indent = /\n( *)\S/.exec(source)[1];
  return source.replaceAll(`\n${indent}`, "\n").slice(1).trimEnd() + "\n";
}

export function projectWith(content: string, sdk = "Microsoft.NET.Sdk"): string {
  return PROJECT.replace("Microsoft.NET.Sdk", sdk).replace("</Project>", `${content}</Project>`);
}

/** A repository with these files, which is one project unless they name their own. */
export function repositoryOf(files) {
  const hasProject = Object.keys(files).some((name) => name.endsWith(".csproj"));
  const box = sandbox({ ".git/HEAD": "", ...(!hasProject && { "App.csproj": PROJECT }), ...files });
  const session = new Session({ cwd: box.root, cache: ENVIRONMENT.XDG_CACHE_HOME });
  return { box, session, snapshot: session.snapshot, census: new Census(session.snapshot) };
}

/** Proposes and proves the renames of a map. `changed` has the new text of each file that differs, and null for one that is gone. */
export function rename(map: string, files, mentions = undefined) {
  const { box, session, snapshot, census } = repositoryOf(files);
  const options = {
    mentions,
    styleOf: () => ({}),
    isGenerated: (file, source) => isGenerated(file, source, undefined),
  };
  const { changes, findings } = proposeRenames(census, resolveRenames(parseMap(map, "map"), census), options);
  // The next test then need not read the framework again.
  session.saveCache();
  const nameOf = (file) => path.relative(box.root, file).replaceAll(path.sep, "/");
  const changed = {};
  const byteChanges = byteChangesOf(changes, snapshot.readBytes);
  for (const { movedFrom } of byteChanges) if (movedFrom) changed[nameOf(movedFrom)] = null;
  for (const { path: file, after } of byteChanges) changed[nameOf(file)] = Buffer.from(after).toString();
  const brief = (reasons) => reasons.map((reason) => `${reason.code} ${nameOf(reason.path)}`);
  return {
    changed,
    verdict: prove(snapshot, changes),
    refusals: brief(findings.refusals),
    doubts: brief(findings.doubts),
    notes: brief(findings.notes),
  };
}

/** Demands that a rename is proved and changes just these files. */
export function expectRename(map: string, files, changed, mentions = undefined) {
  const result = rename(map, files, mentions);
  expect(result.changed).toEqual(changed);
  expect([...result.refusals, ...result.verdict.reasons]).toEqual([]);
  return result;
}

/** Demands that too, and that the rename back gives the same files. */
export function expectRoundTrip(from: string, to: string, files, changed, mentions = undefined) {
  const result = expectRename(`${from} ${to}`, files, changed, mentions);
  const merged = (before, changes) =>
    Object.fromEntries(Object.entries({ ...before, ...changes }).filter(([, content]) => content !== null));
  const there = merged(files, changed);
  expect(merged(there, rename(`${to} ${from}`, there, mentions).changed)).toEqual(files);
  return result;
}
