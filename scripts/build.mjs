import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

const common = { outdir: "dist", bundle: true, platform: "node", target: "node20", logLevel: "warning" };

/** Keeps the one module that uses `import()` out of the bundles, in which `import()` becomes `require`. */
const importApart = {
  name: "import-apart",
  setup(builder) {
    builder.onResolve({ filter: /\/import-module$/ }, () => ({ path: "./import-module.js", external: true }));
  },
};
const define = { "process.env.SHARPSHIFT_BUILD_ID": JSON.stringify(digestOfSources()) };
const lazily = { ...common, define, supported: { "dynamic-import": false }, plugins: [importApart] };

const [{ outputFiles, metafile }] = await Promise.all([
  // The command holds the libraries that most runs need: finding and compiling them would take longer than the run.
  build({
    ...lazily,
    entryPoints: { bundle: "src/cli/start/bundle.ts" },
    external: ["cli-progress", "jsonc-parser", "piscina", "sharpshift/package.json"],
    // Reading the source is a part of every start. Names stay, for stack traces and profiles.
    minifyWhitespace: true,
    minifySyntax: true,
    banner: { js: "(function (module, require, __dirname, __filename) {" },
    footer: { js: "})" },
    write: false,
    metafile: true,
  }),
  build({ ...lazily, entryPoints: { index: "src/index.ts", testing: "src/testing.ts" }, packages: "external" }),
  build({
    ...common,
    entryPoints: {
      "load-bundle": "src/cli/start/load-bundle.ts",
      worker: "src/cli/start/worker.ts",
      "import-module": "src/run/plugins/import-module.ts",
    },
  }),
]);

fs.writeFileSync("dist/bundle.js", asAscii(outputFiles[0].text));
writeLicences(Object.keys(metafile.inputs));
execFileSync(process.execPath, ["scripts/save-code-cache.js"], { stdio: "inherit" });

function digestOfSources() {
  const files = ["src", "transforms", "data"]
    .flatMap((folder) => fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)))
    .filter((file) => fs.statSync(file).isFile());
  const hash = createHash("sha1");
  for (const file of [...files.sort(), "package.json"]) hash.update(file).update(fs.readFileSync(file));
  return hash.digest("hex");
}

/** esbuild leaves other characters in patterns, and one of them makes V8 keep the whole source at twice the size. */
function asAscii(source) {
  return source.replace(/[\u0080-\uffff]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

function writeLicences(inputs) {
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const files = fs.readdirSync(folder).filter((file) => /^licen[cs]e/i.test(file));
    const texts = files.map((file) => fs.readFileSync(path.join(folder, file), "utf8").trim());
    return [`== ${name} ${version} (${license})`, ...texts].join("\n\n");
  });
  fs.writeFileSync("dist/bundle.LICENSES.txt", `bundle.js includes these libraries.\n\n${notices.join("\n\n")}\n`);
}
