import fs from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { stampOf } from "../../src/symbols/file-state";
import { FolderCache, outlineFiles, SymbolIndex, type BlobCache, type SymbolIndexOptions } from "../../src/symbols";
import { inputsFor } from "../support/compilation";
import { describeMember, SAMPLE_DLL, scratchFolders, typeNames } from "./support";

const newFolder = scratchFolders();
afterEach(() => jest.restoreAllMocks());

function newProject() {
  const folder = newFolder({
    "A.cs": "namespace One { class Mine { } }",
    "B.cs": "static class E { static void IsSoon(this int a) { } }",
    "Sample.dll": fs.readFileSync(SAMPLE_DLL),
  });
  const [a, b, dll] = ["A.cs", "B.cs", "Sample.dll"].map((name) => path.join(folder, name));
  const inputs = inputsFor({ sources: [a, b], assemblies: [{ path: dll, aliases: [] }], shippedFrameworks: [] });
  const cacheFolder = path.join(newFolder(), "cache");
  const answersOf = (index: SymbolIndex) => {
    const compilation = index.compilation(inputs);
    const extensions = compilation.extensionsNamed("IsSoon").map(describeMember);
    return { mine: typeNames(compilation, "Mine"), extensions, gaps: compilation.gaps() };
  };
  /** `read` names the files that the cache did not spare. */
  const run = (options: SymbolIndexOptions = {}) => {
    const index = new SymbolIndex({ cache: new FolderCache(cacheFolder), ...options });
    const read = index.pendingFiles([inputs]).map((request) => path.basename(request.path));
    const answers = answersOf(index);
    index.saveCache();
    return { read, answers };
  };
  const blobs = () => fs.readdirSync(cacheFolder).map((name) => path.join(cacheFolder, name));
  return { a, dll, inputs, cacheFolder, run, answersOf, blobs };
}

/** So that the files just written are old enough to be cached. */
function letTimePass(): void {
  jest.spyOn(Date, "now").mockReturnValue(Date.now() + 10_000);
}

const ALL = ["A.cs", "B.cs", "Sample.dll"];

test("a second run reads nothing, answers the same, and writes nothing", () => {
  const { run, cacheFolder } = newProject();
  letTimePass();
  const first = run();
  expect(first).toMatchObject({ read: ALL, answers: { mine: ["One.Mine"], extensions: { length: 2 }, gaps: [] } });
  const folderCache = new FolderCache(cacheFolder);
  const cache: BlobCache = { read: (key) => folderCache.read(key), write: jest.fn() };
  expect(run({ cache })).toEqual({ read: [], answers: first.answers });
  expect(cache.write).not.toHaveBeenCalled();
});

test("an edit that keeps the size and the modification time is seen", async () => {
  const { run, a } = newProject();
  const time = new Date(2020, 0, 1);
  fs.utimesSync(a, time, time);
  letTimePass();
  run();
  const before = fs.statSync(a);
  do {
    await setTimeout(5);
    fs.writeFileSync(a, "namespace Two { class Mine { } }");
    fs.utimesSync(a, time, time);
  } while (fs.statSync(a).ctimeMs === before.ctimeMs);
  expect(fs.statSync(a)).toMatchObject({ size: before.size, mtimeMs: before.mtimeMs, ino: before.ino });
  expect(run()).toMatchObject({ read: ["A.cs"], answers: { mine: ["Two.Mine"] } });
});

test("a file changed within the clock's last tick gets no stamp, since its next change might not show", () => {
  const file = process.execPath;
  expect(stampOf(file)).not.toBe("");
  jest.spyOn(Date, "now").mockReturnValue(Math.ceil(fs.statSync(file).ctimeMs));
  expect(stampOf(file)).toBe("");
});

test("a replaced or deleted DLL is seen", () => {
  const { run, dll } = newProject();
  letTimePass();
  run();
  fs.writeFileSync(dll, "not an assembly");
  expect(run().answers.gaps).toMatchObject([{ code: "unreadable" }]);
  fs.rmSync(dll);
  expect(run().answers.gaps).toMatchObject([{ code: "missing-reference" }]);
});

test("supplied text neither comes from the cache nor goes into it", () => {
  const { run, a } = newProject();
  letTimePass();
  run();
  const readSource = (file: string) => (file === a ? "namespace Two { class Mine { } }" : undefined);
  expect(run({ readSource })).toMatchObject({ read: [], answers: { mine: ["Two.Mine"] } });
  expect(run()).toMatchObject({ read: [], answers: { mine: ["One.Mine"] } });
});

test.each<[string, (bytes: Buffer, other: Buffer) => Buffer]>([
  ["emptied", () => Buffer.alloc(0)],
  ["cut short", (bytes) => bytes.subarray(0, -4)],
  ["one bit flipped", (bytes) => bytes.fill(bytes[bytes.length - 9] ^ 1, bytes.length - 9, bytes.length - 8)],
  ["swapped with another", (_, other) => other],
  ["half overwritten by another", (bytes, other) => Buffer.concat([other.subarray(0, 60), bytes.subarray(60)])],
])("a blob that is %s is a miss, and is mended", (_, damage) => {
  const { run, blobs } = newProject();
  letTimePass();
  const { answers } = run();
  const damaged = blobs().map((blob, index, all) => damage(fs.readFileSync(blob), fs.readFileSync(all[1 - index])));
  blobs().forEach((blob, index) => fs.writeFileSync(blob, damaged[index]));
  expect(run()).toEqual({ read: ALL, answers });
  expect(run()).toEqual({ read: [], answers });
});

test("a slower run that saves an older state over a newer one misleads nobody", () => {
  const { run, a, answersOf, cacheFolder } = newProject();
  letTimePass();
  const slow = new SymbolIndex({ cache: new FolderCache(cacheFolder) });
  answersOf(slow);
  fs.writeFileSync(a, "namespace Newer { class Mine { } }");
  run();
  slow.saveCache();
  expect(run()).toMatchObject({ read: ["A.cs"], answers: { mine: ["Newer.Mine"] } });
});

test("another build has blobs of its own, and a folder that cannot be made is an empty cache", () => {
  const { run, a, cacheFolder } = newProject();
  letTimePass();
  const { answers } = run();
  expect(run({ cache: new FolderCache(cacheFolder, { buildId: "next" }) })).toEqual({ read: ALL, answers });
  expect(run({ cache: new FolderCache(path.join(a, "cache")) })).toEqual({ read: ALL, answers });
});

test("past its limit the folder loses its oldest blobs, and nobody else's files", () => {
  const folder = newFolder({ "notes.txt": "x".repeat(5000) });
  const cache = new FolderCache(folder, { maxBytes: 2500 });
  for (const key of ["first", "second", "third"]) {
    for (const name of fs.readdirSync(folder)) {
      const earlier = new Date(fs.statSync(path.join(folder, name)).mtimeMs - 60_000);
      fs.utimesSync(path.join(folder, name), earlier, earlier);
    }
    cache.write(new Map([[key, new Uint8Array(1000)]]));
  }
  expect(["first", "second", "third"].map((key) => cache.read(key)?.length)).toEqual([undefined, 1000, 1000]);
  expect(fs.readdirSync(folder)).toContain("notes.txt");
});

test("outlines made elsewhere are adopted, cached, and shared without being read again", () => {
  const { run, inputs, answersOf, cacheFolder } = newProject();
  letTimePass();
  const main = new SymbolIndex({ cache: new FolderCache(cacheFolder) });
  for (const request of main.pendingFiles([inputs])) main.adopt(outlineFiles([request]));
  main.saveCache();

  const shared = main.share();
  const worker = new SymbolIndex();
  worker.adopt(shared);
  expect(shared.buffer).toBeInstanceOf(SharedArrayBuffer);
  expect(worker.pendingFiles([inputs])).toEqual([]);
  expect(run()).toEqual({ read: [], answers: answersOf(worker) });
});
