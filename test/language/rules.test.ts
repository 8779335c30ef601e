import path from "node:path";
import { readRules, verdictOn } from "./rules";

test.each(readRules(path.join(__dirname, "rules")))("$title: $outcome", (rule) => {
  expect(rule.after).not.toBe(rule.before);
  const { status, reasons } = verdictOn(rule);
  if (rule.outcome === "same") expect(reasons).toEqual([]);
  expect(status === "safe").toBe(rule.outcome === "same");
  expect(reasons.map(({ code }) => code)).not.toContain("breaks-syntax");
});
