import fs from "node:fs";
import path from "node:path";
import vm from "node:vm";

const BUNDLE = path.join(__dirname, "bundle.js");
const CODE_CACHE = path.join(__dirname, "bundle.cache");

/** Loads the bundle, one function, with the bytecode that the build saved. Another version of V8 ignores that. */
export function loadBundle(): typeof import("./bundle") & { saveCodeCache(): void } {
  const cachedData = fs.existsSync(CODE_CACHE) ? fs.readFileSync(CODE_CACHE) : undefined;
  const script = new vm.Script(fs.readFileSync(BUNDLE, "utf8"), { filename: BUNDLE, cachedData });
  const loaded = { exports: {} as typeof import("./bundle") };
  script.runInThisContext()(loaded, require, __dirname, BUNDLE);
  return { ...loaded.exports, saveCodeCache: () => fs.writeFileSync(CODE_CACHE, script.createCachedData()) };
}
