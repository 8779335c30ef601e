import type { Reason } from "../../equivalence/verdict";
import type { StepResult } from "../../../transforms/transform";

/** Says what `--repair` does about a refusal, or what the user can do where it does nothing. */
export function withHelp(reason: Reason, repaired: StepResult | undefined): Reason {
  const advice = [
    repairAdvice(reason, repaired) ??
      reason.help ??
      (reason.name && "qualify the name by hand, or rename one of the two"),
    reason.code === "may-rebind" && "--compile asks the compiler whether anything changes",
  ];
  const help = advice.filter(Boolean).join("; ");
  return help === "" ? reason : { ...reason, help };
}

function repairAdvice({ offset }: Reason, repaired: StepResult | undefined): string | undefined {
  if (repaired?.status !== "changed") return undefined;
  const here = repaired.repairs.find((repair) => repair.offset === offset);
  if (here?.kind === "qualified") return `--repair writes \`${here.replacement}\` here and makes the move`;
  const kept = repaired.repairs.filter(({ kind }) => kind === "kept").map(({ name }) => `\`${name}\``);
  if (kept.length === 0) return "--repair qualifies the names at stake and makes the move";
  return `--repair leaves ${kept.join(" and ")} in place and moves the rest`;
}
