const { transformSync } = require("esbuild");

// Jest's transformer. Types are checked by `tsc`, so the tests only need them gone.
module.exports = {
  process(source, sourcefile) {
    const options = { loader: "ts", format: "cjs", target: "node20", supported: { "dynamic-import": false } };
    return transformSync(source, { ...options, sourcefile, sourcemap: "inline" });
  },
};
