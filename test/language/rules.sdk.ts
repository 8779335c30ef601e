import path from "node:path";
import { startOracle } from "../oracle/oracle";
import { differenceMadeBy } from "./ask-compiler";
import { readRules } from "./rules";

test("the compiler agrees with the outcome of every rule", async () => {
  const oracle = await startOracle();
  const disputed = [];
  try {
    for (const rule of readRules(path.join(__dirname, "rules"))) {
      const difference = await differenceMadeBy(rule, oracle);
      if ((difference !== undefined) !== (rule.outcome === "differs")) disputed.push(`${rule.title}: ${difference}`);
    }
  } finally {
    await oracle.close();
  }
  expect(disputed).toEqual([]);
}, 300_000);
