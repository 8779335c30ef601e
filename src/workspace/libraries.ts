/* eslint-disable @typescript-eslint/no-require-imports -- Loaded on first use: most runs need few of them. */
export const loadChildProcess = (): typeof import("node:child_process") => require("node:child_process");
export const loadFastGlob = (): typeof import("fast-glob") => require("fast-glob");
export const loadIgnore = (): typeof import("ignore") => require("ignore");
export const loadJsonc = (): typeof import("jsonc-parser") => require("jsonc-parser");
export const loadV8 = (): typeof import("node:v8") => require("node:v8");
export const loadXmlParser = (): typeof import("@rgrove/parse-xml") => require("@rgrove/parse-xml");
