import { startOracle } from "../oracle/oracle";
import { checkGeneratedPrograms } from "./generated";
import { Tally } from "./tally";

const PROGRAMS = 300;

test("no wrong edit and no wrongly bound name in generated programs, of which many are unsafe", async () => {
  const oracle = await startOracle();
  const tally = new Tally();
  await checkGeneratedPrograms(oracle, { seed: 0, count: PROGRAMS }, tally).finally(oracle.close);
  expect(tally.faults).toEqual([]);
  expect(tally.get("edits judged")).toBeGreaterThan(PROGRAMS);
  expect(tally.get("programs that are really unsafe")).toBeGreaterThan(PROGRAMS / 10);
  expect(tally.get("refusals needless")).toBeLessThan(tally.get("refusals needed") / 4);
}, 600_000);
