import { build } from "esbuild";
import fs from "node:fs";

const common = { outdir: "dist", bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** Keeps the one module that uses `import()` out of the bundles, in which `import()` becomes `require`. */
const importApart = {
  name: "import-apart",
  setup(builder) {
    builder.onResolve({ filter: /\/import-module$/ }, () => ({ path: "./import-module.js", external: true }));
  },
};

// V8 checks its cache against the source's length alone, so an old one must not outlive its bundle.
fs.rmSync("dist/bundle.cache", { force: true });

await Promise.all([
  build({
    ...common,
    entryPoints: { bundle: "src/cli/start/bundle.ts", index: "src/index.ts", testing: "src/testing.ts" },
    packages: "external",
    supported: { "dynamic-import": false },
    plugins: [importApart],
  }),
  build({
    ...common,
    entryPoints: {
      "load-bundle": "src/cli/start/load-bundle.ts",
      worker: "src/cli/start/worker.ts",
      "import-module": "src/run/import-module.ts",
    },
  }),
]);
