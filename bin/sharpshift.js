#!/usr/bin/env node
"use strict";

const { loadBundle, tuneEngine } = require("../dist/load-bundle.js");

tuneEngine();
loadBundle()
  .loadMain()
  // `main` fails only if it cannot even write to standard error.
  .then((main) => main(process.argv.slice(2)).catch(() => 2))
  .then((exitCode) => (process.exitCode = exitCode));
