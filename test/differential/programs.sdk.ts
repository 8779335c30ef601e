import { type Oracle, startOracle } from "../oracle/oracle";
import { programs } from "./generator/programs";
import { checkPrograms } from "./programs";
import { Tally } from "./tally";
import { writtenPrograms } from "./written-programs";

const GENERATED = 300;
const MINUTE = 60_000;

let oracle: Oracle;
beforeAll(async () => (oracle = await startOracle()));
afterAll(() => oracle.close());

test(
  "no wrong edit and no wrongly bound name in generated programs, of which many are unsafe",
  async () => {
    const tally = new Tally();
    await checkPrograms(oracle, programs(0, GENERATED, oracle), tally);
    expect(tally.faults).toEqual([]);
    expect(tally.get("edits judged")).toBeGreaterThan(GENERATED);
    expect(tally.get("programs that are really unsafe")).toBeGreaterThan(GENERATED / 10);
    expect(tally.get("refusals needless")).toBeLessThan(tally.get("refusals needed") / 4);
  },
  10 * MINUTE,
);

test(
  "none in the programs that were written to trip every transform",
  async () => {
    const tally = new Tally();
    const written = writtenPrograms();
    await checkPrograms(oracle, written, tally, { everyTransform: true });
    expect(tally.faults).toEqual([]);
    expect(tally.get("programs that Roslyn rejects or crashes on")).toBe(0);
    expect(tally.get("edits judged")).toBeGreaterThan(written.length);
  },
  10 * MINUTE,
);
