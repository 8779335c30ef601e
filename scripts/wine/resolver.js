// Loaded before Jest. Its resolver is a native module that Wine 8 cannot load, so Node's own takes its place.
const Module = require("node:module");
const path = require("node:path");

// The sources are plain JavaScript by now, under their old names.
require.extensions[".ts"] = require.extensions[".js"];

class ResolverFactory {
  sync(folder, request) {
    try {
      return { path: Module.createRequire(path.join(folder, "any.js")).resolve(request) };
    } catch (error) {
      return { error: error.message };
    }
  }
  async = async (folder, request) => this.sync(folder, request);
  cloneWithOptions = () => this;
  clearCache() {}
}

const filename = require.resolve("unrs-resolver");
require.cache[filename] = { id: filename, filename, loaded: true, exports: { ResolverFactory } };
