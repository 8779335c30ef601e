import { TRANSFORMS } from "../../../transforms/registry";
import { UsageError } from "../../run/errors/usage-error";
import { defineCommand, EXIT_FINE } from "../command";
import { TEXT } from "../flag";
import { columns } from "../help";

export const command = defineCommand({
  flags: { format: { ...TEXT, choices: ["text", "json"], describe: "What standard output carries (default: text)" } },
  run(operands, flags, { stdout }) {
    if (operands.length > 0) throw new UsageError(`list takes no paths. For a folder of that name, write ./list.`);
    const transforms = TRANSFORMS.map(({ name, description }) => ({ name, description }));
    if (flags.format === "json") stdout.write(`${JSON.stringify({ version: 1, transforms }, undefined, 2)}\n`);
    else
      stdout.write(
        columns(
          transforms.map(({ name, description }) => [name, description]),
          "",
        ),
      );
    return EXIT_FINE;
  },
});
