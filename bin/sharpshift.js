#!/usr/bin/env node
"use strict";

const { loadBundle, tuneEngine } = require("../dist/load-bundle.js");

tuneEngine();
loadBundle()
  .loadMain()
  .then((main) => main(process.argv.slice(2)))
  .then((exitCode) => (process.exitCode = exitCode));
