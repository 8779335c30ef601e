#!/usr/bin/env node
"use strict";

const { loadBundle } = require("../dist/load-bundle.js");

loadBundle()
  .loadMain()
  .then((main) => main(process.argv.slice(2)))
  .then((exitCode) => (process.exitCode = exitCode));
