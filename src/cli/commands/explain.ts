import { renderExplanation } from "../../report/explanation";
import { printableJson } from "../../report/printable";
import { explain } from "../../run/inspect/explain";
import { Session } from "../../run/session";
import { UsageError } from "../../run/errors/usage-error";
import { defineCommand, EXIT_FINE } from "../command";
import { TEXT } from "../flag";
import { PROJECT_FLAGS, projectOptionsOf } from "../project-flags";

export const command = defineCommand({
  flags: {
    format: { ...TEXT, choices: ["text", "json"], describe: "What standard output carries (default: text)" },
    ...PROJECT_FLAGS,
  },
  examples: [["sharpshift explain Orders/Cart.cs:7:39", "Show how the name at line 7, column 39 is found"]],
  run(operands, flags, { stdout }) {
    if (operands.length !== 1) throw new UsageError("explain takes one place: FILE:LINE:COLUMN.");
    const session = new Session(projectOptionsOf(flags));
    const explanation = explain(session, operands[0]);
    session.saveCache();
    stdout.write(
      flags.format === "json"
        ? `${printableJson({ version: 1, ...explanation })}\n`
        : renderExplanation(explanation, stdout.color),
    );
    return EXIT_FINE;
  },
});
