module.exports = {
  roots: ["<rootDir>/test"],
  testMatch: ["**/*.test.ts"],
  transform: { "\\.ts$": "<rootDir>/test/support/strip-types.js" },
  globalSetup: "<rootDir>/test/support/build.js",
  testTimeout: 60_000,
  // The default leaves a core idle, which on a machine with two is half of it.
  maxWorkers: "100%",
};
