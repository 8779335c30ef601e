import { createHash } from "node:crypto";
import { encodeFiles } from "../../src/run/compile/roslyn-process";
import type { Oracle, OracleProject, Overlay } from "../oracle/oracle";
import type { Memo } from "./memo";

export type RememberingOracle = ReturnType<typeof rememberingOracle>;

/** The oracle's answers about some projects, which are loaded only when an answer is not yet known. */
export function rememberingOracle(oracle: Oracle, memo: Memo, projects: OracleProject[], sourcesDigest = "") {
  const state = createHash("sha256")
    .update(JSON.stringify([oracle.version, projects, sourcesDigest]))
    .digest("hex");
  let loaded: Promise<unknown> | undefined;
  const ask = <Answer>(question: unknown[], answer: () => Promise<Answer>) =>
    memo.get(JSON.stringify([state, question]), async () => {
      await (loaded ??= oracle.load(projects));
      return answer();
    });
  return {
    compare: (id: string, overlay: Overlay) =>
      ask(["compare", id, encodeFiles(overlay)], () => oracle.compare(id, overlay)),
    compareOutput: (id: string, overlay: Overlay) =>
      ask(["compare-output", id, encodeFiles(overlay)], () => oracle.compareOutput(id, overlay)),
    names: (id: string, files: string[]) => ask(["names", id, files], () => oracle.names(id, files)),
    rivals: (id: string, files: string[]) => ask(["rivals", id, files], () => oracle.rivals(id, files)),
    winningRivals: (id: string, file: string, planted: string, overlay: Overlay) =>
      ask(["winning-rivals", id, encodeFiles(overlay)], () => oracle.winningRivals(id, file, planted, overlay)),
    usings: (id: string, files: string[]) => ask(["usings", id, files], () => oracle.usings(id, files)),
    errors: (id: string) => ask(["errors", id], () => oracle.errors(id)),
    emitErrors: (id: string) => ask(["emit-errors", id], () => oracle.emitErrors(id)),
    assembly: (id: string) => ask(["assembly", id], () => oracle.assembly(id)),
  };
}
