import { startOracle } from "../oracle/oracle";
import { programs } from "./generator/programs";
import { checkRenames } from "./renames";
import { Tally } from "./tally";

const PROGRAMS = 25;
const EACH = 2;

test("random renames of generated programs keep every symbol, and few are refused", async () => {
  const oracle = await startOracle();
  const tally = new Tally();
  await checkRenames(oracle, programs(0, PROGRAMS, oracle), tally, { each: EACH }).finally(oracle.close);
  expect(tally.faults).toEqual([]);
  expect(tally.get("renames judged")).toBeGreaterThan(PROGRAMS * EACH * 0.75);
}, 300_000);
