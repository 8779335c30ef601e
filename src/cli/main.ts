import { version } from "../../package.json";
import { printable } from "../report/terminal";
import { setDefaultCodePage } from "../text/encoding";
import { parseArguments, rejectConflicts } from "./arguments";
import { EXIT_FINE, EXIT_TROUBLE } from "./command";
import { COMMANDS, DEFAULT_COMMAND } from "./commands";
import { withConfig } from "./config/find-config";
import { openTerminal, type Terminal } from "./terminal";

/** Runs one command line, and gives its exit code. */
export async function main(args: readonly string[], terminal = openTerminal()): Promise<number> {
  try {
    const exitCode = await dispatch(args, terminal);
    terminal.stdout.flush();
    return exitCode;
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    const details = process.env.SHARPSHIFT_DEBUG && error instanceof Error ? error.stack : undefined;
    terminal.stderr.write(`error: ${(details ?? message).split("\n").map(printable).join("\n")}\n`);
    return EXIT_TROUBLE;
  } finally {
    terminal.stderr.flush();
  }
}

async function dispatch(args: readonly string[], terminal: Terminal): Promise<number> {
  const name = COMMANDS.has(args[0]) ? args[0] : undefined;
  const { command } = await (COMMANDS.get(args[0]) ?? DEFAULT_COMMAND).load();
  const { operands, flags: given } = parseArguments(command, args.slice(name ? 1 : 0));
  if (given.help || given.version) {
    terminal.stdout.write(given.help ? await (await import("./help")).helpFor(name, command) : `${version}\n`);
    return EXIT_FINE;
  }
  if (given.color !== undefined) terminal.stdout.color = terminal.stderr.color = given.color;
  const flags = await withConfig(command, given);
  rejectConflicts(command, flags);
  if (flags["code-page"]) setDefaultCodePage(Number(flags["code-page"]));
  return command.run(operands, flags, terminal);
}
