import envPaths from "env-paths";
import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";
import { makerOf, packBytecode, readUserBytecode, unpackBytecode, writeUserBytecode } from "./bytecode";

const BUNDLE = path.join(__dirname, "bundle.js");
/** Only a checkout has this file; it is not packed. Whoever can write it can write the bundle too. */
const BUILD_BYTECODE = path.join(__dirname, "bundle.cache");
/** By then V8 has begun to drop the bytecode of the start. */
const LONG_RUN_SECONDS = 10;
const MAX_SAVES = 64;
/** Node's own modules that nearly every run needs. */
const USUAL_BUILTINS = ["assert", "crypto", "fs/promises", "os", "url", "util", "worker_threads", "zlib"];

/**
 * By default V8 spends about a fifth of a run on optimising code that is not hot enough to repay it, and collects
 * garbage often while its young heap is small. Its flags differ between versions, so only the one that was measured gets
 * these. Saved bytecode fits only the flags it was made under.
 */
export function tuneEngine(): void {
  if (!process.versions.v8.startsWith("11.3.")) return;
  // Node's saved bytecode for these would not fit either, so they are loaded first.
  USUAL_BUILTINS.forEach((name) => module.require(name));
  v8.setFlagsFromString("--interrupt-budget=600000 --max-inlined-bytecode-size=60 --semi-space-growth-factor=8");
}

export type Bundle = typeof import("./bundle") & {
  /** Whether V8 took saved bytecode. */
  readonly hasBytecode: boolean;
  /** For the build: saves the bytecode beside the bundle. */
  saveBuildBytecode(): void;
  /** For the command: saves the bytecode in the user's cache, if a run with these arguments has added to it. */
  saveUserBytecode(args: readonly string[]): void;
};

/** Loads the bundle, which is one function, with the bytecode that this very Node binary made of it, if there is any. */
export function loadBundle(): Bundle {
  const maker = unlessSystemError(() => makerOf(BUNDLE));
  const built = maker ? unlessSystemError(() => unpackBytecode(maker, fs.readFileSync(BUILD_BYTECODE))) : undefined;
  const saved = built ?? (maker ? inUserCache((folder) => readUserBytecode(folder, maker)) : undefined);
  // The build makes the bundle ASCII, which needs no decoding.
  const script = new vm.Script(fs.readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData: saved?.data });
  const loaded = { exports: {} as typeof import("./bundle") };
  script.runInThisContext()(loaded, require, __dirname, BUNDLE);
  return {
    ...loaded.exports,
    hasBytecode: script.cachedDataRejected === false,
    saveBuildBytecode() {
      fs.writeFileSync(BUILD_BYTECODE, packBytecode(makerOf(BUNDLE), { data: script.createCachedData(), runs: [] }));
    },
    saveUserBytecode(args) {
      const runs = built ? undefined : runsWith(saved?.runs ?? [], args);
      if (!runs || !maker || process.uptime() > LONG_RUN_SECONDS) return;
      inUserCache((folder) => {
        // Node may have been upgraded, or V8's flags changed, during the run.
        if (makerOf(BUNDLE) !== maker) return;
        writeUserBytecode(folder, maker, () => ({ data: script.createCachedData(), runs }));
      });
    },
  };
}

/** Undefined if nothing is to be saved. Each set of flags is saved twice, as a run with a warm cache takes other paths. */
function runsWith(earlier: readonly string[], args: readonly string[]): string[] | undefined {
  const flags = args.flatMap((word) => /^--?[a-z-]+/.exec(word) ?? []);
  if (flags.includes("--no-cache") || flags.includes("--cache-dir")) return undefined;
  const run = [...new Set(flags)].sort().join(" ");
  const isKnown = earlier.filter((other) => other === run).length >= 2;
  return isKnown || earlier.length >= MAX_SAVES ? undefined : [...earlier, run];
}

/** Never the folder of `--cache-dir`, or a relative one: those may lie in a repository. */
function inUserCache<Result>(action: (folder: string) => Result): Result | undefined {
  const folder = envPaths("sharpshift", { suffix: "" }).cache;
  return path.isAbsolute(folder) ? unlessSystemError(() => action(folder)) : undefined;
}

/** Without bytecode the command only starts more slowly. */
function unlessSystemError<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    return undefined;
  }
}
