import fs from "node:fs";
import path from "node:path";
import v8 from "node:v8";
import vm from "node:vm";

const BUNDLE = path.join(__dirname, "bundle.js");
const CODE_CACHE = path.join(__dirname, "bundle.cache");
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

/** Loads the bundle, one function, with the bytecode that the build saved. Another version of V8 ignores that. */
export function loadBundle(): typeof import("./bundle") & { saveCodeCache(): void } {
  const cachedData = fs.existsSync(CODE_CACHE) ? fs.readFileSync(CODE_CACHE) : undefined;
  // The build makes the bundle ASCII, which needs no decoding.
  const script = new vm.Script(fs.readFileSync(BUNDLE, "latin1"), { filename: BUNDLE, cachedData });
  const loaded = { exports: {} as typeof import("./bundle") };
  script.runInThisContext()(loaded, require, __dirname, BUNDLE);
  return { ...loaded.exports, saveCodeCache: () => fs.writeFileSync(CODE_CACHE, script.createCachedData()) };
}
