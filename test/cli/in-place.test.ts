import fs from "node:fs";
import { sandbox } from "../support/cli";
import { failWith, killAt, runWithFault, wasKilled } from "./faults";
import { inside, migrated, MIGRATION, PLAIN } from "./samples";

const WRITE = [...MIGRATION, "--write", "--no-cache"];
const [OLD, NEW] = [inside("Cart"), migrated("Cart")];
const both = (text: string) => ({ ...PLAIN, "Cart.cs": text, "twin.txt": text });

function linked(cart: string | Uint8Array = OLD) {
  const box = sandbox({ ...PLAIN, "Cart.cs": cart });
  fs.linkSync(box.pathOf("Cart.cs"), box.pathOf("twin.txt"));
  return { ...box, linkCount: () => fs.statSync(box.pathOf("Cart.cs")).nlink };
}

describe("a file that is rewritten in place", () => {
  test("is whole after a kill before any call, and has its link after the next run", () => {
    const seen = new Set<string>();
    for (let call = 1; ; call++) {
      const box = linked();
      const run = runWithFault(box, "linkSync renameSync unlinkSync writeSync ftruncateSync", killAt(call), WRITE);
      if (!wasKilled(run)) break;
      expect([OLD, NEW]).toContain(box.read("Cart.cs"));
      seen.add(box.read("twin.txt"));
      expect(box.run(...WRITE).status).toBe(0);
      expect([box.tree(), box.linkCount()]).toEqual([both(NEW), 2]);
    }
    expect([...seen]).toEqual([OLD, NEW.padEnd(OLD.length), NEW]);
  });

  test("is mended after a kill inside the write", () => {
    const box = linked();
    const partly =
      "if (args[4] !== 0) return real(...args); real(args[0], args[1], 0, 30, 0); process.kill(process.pid, 9);";
    runWithFault(box, "writeSync", partly, WRITE);
    expect([box.read("Cart.cs"), box.read("twin.txt")]).toEqual([NEW, NEW.slice(0, 30) + OLD.slice(30)]);
    box.run(...WRITE);
    expect([box.tree(), box.linkCount()]).toEqual([both(NEW), 2]);
  });

  test("is padded in its own encoding", () => {
    const box = linked(Buffer.from(`\ufeff${OLD}`, "utf16le"));
    runWithFault(box, "ftruncateSync", killAt(1), WRITE);
    expect(fs.readFileSync(box.pathOf("twin.txt"), "utf16le")).toBe(`\ufeff${NEW.padEnd(OLD.length)}`);
  });

  test.each([
    ["Cart.cs", { "twin.txt": NEW }],
    ["twin.txt", { "Cart.cs": NEW }],
  ])("keeps an edit made to %s after a kill", (edited, other) => {
    const box = linked();
    runWithFault(box, "ftruncateSync", killAt(1), WRITE);
    box.write(edited, "class Mine { }\n");
    expect(box.run(...WRITE).stderr).toContain("check its links and its owner");
    expect(box.tree()).toEqual({ ...PLAIN, ...other, [edited]: "class Mine { }\n" });
  });

  test("is restored if the write fails", () => {
    const box = linked();
    const fault = `if (call === 1) ${failWith("EIO")} return real(...args);`;
    expect(runWithFault(box, "ftruncateSync", fault, WRITE).status).toBe(2);
    expect([box.tree(), box.linkCount()]).toEqual([both(OLD), 2]);
  });

  test("is finished by the next run if it cannot be restored either", () => {
    const box = linked();
    expect(runWithFault(box, "ftruncateSync", failWith("EIO"), WRITE).status).toBe(2);
    expect(box.run(...WRITE).status).toBe(0);
    expect([box.tree(), box.linkCount()]).toEqual([both(NEW), 2]);
  });

  test("is written under its own name where no link can be made", () => {
    const box = linked();
    expect(runWithFault(box, "linkSync", failWith("EPERM"), WRITE).status).toBe(0);
    expect([box.tree(), box.linkCount()]).toEqual([both(NEW), 2]);
  });

  (process.getuid?.() === 0 ? test : test.skip)("keeps an owner that cannot be given", () => {
    const box = sandbox(PLAIN);
    fs.chownSync(box.pathOf("Cart.cs"), 1234, 5678);
    expect(runWithFault(box, "fchownSync", failWith("EPERM"), WRITE).status).toBe(0);
    expect(fs.statSync(box.pathOf("Cart.cs"))).toMatchObject({ uid: 1234, gid: 5678 });
    expect(box.tree()).toEqual({ ...PLAIN, "Cart.cs": NEW });
  });
});
