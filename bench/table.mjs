/** As Markdown, which also reads well on a terminal. */
export function printTable(headings, rows) {
  const widths = headings.map((heading, column) =>
    Math.max(heading.length, ...rows.map((row) => String(row[column]).length)),
  );
  const line = (cells) => `| ${cells.map((cell, column) => String(cell).padEnd(widths[column])).join(" | ")} |`;
  console.log(["", ...[headings, widths.map((width) => "-".repeat(width)), ...rows].map(line), ""].join("\n"));
}

export const MEASURE_HEADINGS = ["Runs", "Median s", "Range s", "Peak MB"];

export function measureCells({ runs, seconds, least, most, megabytes }) {
  const print = (value) => value.toFixed(value < 1 ? 3 : 2);
  return [runs, print(seconds), `${print(least)} to ${print(most)}`, megabytes > 0 ? Math.round(megabytes) : "-"];
}
