#!/usr/bin/env node
"use strict";

const { loadBundle, tuneEngine } = require("../dist/load-bundle.js");

tuneEngine();
const bundle = loadBundle();
const args = process.argv.slice(2);
bundle
  .loadMain()
  // `main` fails only if it cannot even write to standard error.
  .then((main) => main(args).catch(() => 2))
  .then((exitCode) => {
    process.exitCode = exitCode;
    if (exitCode !== 2) bundle.saveUserBytecode(args);
  });
