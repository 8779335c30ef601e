import { BIN, sandbox } from "../support/cli";

/**
 * Runs the command with the `fs` functions of some names, set apart by spaces, replaced by `body`. It sees `name`,
 * `real`, `args` and the number of the `call`.
 */
export function runWithFault(box: ReturnType<typeof sandbox>, names: string, body: string, args: string[]) {
  const fault = `const fs = require("fs");
    let call = 0;
    for (const name of "${names}".split(" ")) {
      const real = fs[name];
      fs[name] = (...args) => { call++; ${body} };
    }`;
  const script = sandbox({ "fault.js": fault }).pathOf("fault.js");
  return box.spawn(process.execPath, ["--require", script, BIN, ...args]);
}

export const killAt = (call: number, signal = "SIGKILL") =>
  `if (call === ${call}) process.kill(process.pid, "${signal}"); return real(...args);`;

/** Windows has no signals: a killed process exits with 1, and has printed nothing. */
export const wasKilled = (run: ReturnType<typeof runWithFault>) =>
  process.platform === "win32" ? run.status === 1 && run.stderr === "" : run.signal === "SIGKILL";

export const failWith = (code: string) => `throw Object.assign(new Error("${code}"), { code: "${code}" });`;
