import type { ReportedExplanation } from "../run/inspect/explain";
import { describeMeaning } from "./findings";
import { printable } from "./printable";
import { createColors, renderSnippet, type Colors } from "./snippet";

type Level = ReportedExplanation["levels"][number];

/** A lookup for a person: the name, each level with what it offered, and what the other placement would give. */
export function renderExplanation(explanation: ReportedExplanation, color: boolean): string {
  const colors = createColors(color);
  const { name, meaning, levels, elsewhere, problem, configuration } = explanation;
  const heading = problem
    ? ({ label: "error", tone: "red", headline: problem.message, notes: [["help", problem.help]] } as const)
    : ({ label: "lookup", tone: "cyan", headline: `\`${name}\` means ${meaning}` } as const);
  const lines = [
    `The lookup, nearest first${configuration ? `, in ${printable(configuration)}` : ""}:`,
    ...levels.flatMap((level, index) => levelLines(level, index, colors)),
  ];
  if (elsewhere.length > 0) lines.push("");
  for (const { side, meaning: other, isSame } of elsewhere) {
    lines.push(`With the usings ${side} the namespace: ${isSame ? "the same" : colors.yellow(printable(other))}.`);
  }
  return `${renderSnippet({ ...explanation, ...heading }, colors)}\n${lines.join("\n")}\n`;
}

function levelLines({ scope, offers }: Level, index: number, colors: Colors): string[] {
  const heading = `${String(index + 1).padStart(3)}. ${printable(scope)}`;
  if (offers.length === 0) return [colors.dim(`${heading}: nothing`)];
  const paints = {
    wins: colors.green,
    ambiguous: colors.red,
    hidden: colors.yellow,
    candidate: colors.cyan,
    "passed over": colors.dim,
  };
  return [
    `${heading}:`,
    ...offers.map(
      ({ outcome, meaning, origin }) =>
        `       ${paints[outcome](`${outcome}:`)} ${printable(describeMeaning(meaning, origin) ?? meaning)}`,
    ),
  ];
}
