// Jest's own JSON report dies of a circular error, such as that of a program that is not found.
const fs = require("node:fs");

module.exports = class {
  onRunComplete(_contexts, { testResults }) {
    const suites = testResults.map((suite) => ({
      name: suite.testFilePath,
      message: suite.failureMessage,
      assertionResults: suite.testResults.map(({ status, fullName, failureMessages }) => ({
        status,
        fullName,
        failureMessages,
      })),
    }));
    fs.writeFileSync("results.json", JSON.stringify(suites));
  }
};
