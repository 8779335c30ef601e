const { createHash } = require("node:crypto");
const fs = require("node:fs");
const stripTypes = require("../support/strip-types");

// Jest's transformer for `npm run mutations`: it disables one rule, in memory only.
const { path, from, to } = JSON.parse(process.env.SHARPSHIFT_MUTATION);
const mutated = (source, file) => (fs.realpathSync(file) === path ? source.replace(from, to) : source);

module.exports = {
  process: (source, file) => stripTypes.process(mutated(source, file), file),
  getCacheKey: (source, file) => createHash("sha1").update(file).update(mutated(source, file)).digest("hex"),
};
