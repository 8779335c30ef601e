import fs from "node:fs";
import path from "node:path";
import { files } from "../../package.json";
import { makerOf, readUserBytecode, writeUserBytecode } from "../../src/cli/start/bytecode";
import { judgeFolder } from "../../src/run/compile/judge-folder";
import { sandbox } from "../support/cli";

const CHECKOUT = path.join(__dirname, "..", "..");
const BYTECODE = { data: Buffer.from("some\nbytecode"), runs: ["--check"] };
const posixTest = process.platform === "win32" ? test.skip : test;

function saved() {
  const box = sandbox({ node: "binary 1", "bundle.js": "script 1" });
  const maker = () => makerOf(box.pathOf("bundle.js"), box.pathOf("node"));
  writeUserBytecode(box.root, maker(), () => BYTECODE);
  const read = () => readUserBytecode(box.root, maker());
  expect(read()).toEqual(BYTECODE);
  return { box, maker, read, file: box.pathOf(`bytecode/${maker()}`) };
}

test.each(["node", "bundle.js"])("bytecode is dropped when %s is replaced by a file of its size and date", (name) => {
  const { box, maker, read, file } = saved();
  const { atime, mtime } = fs.statSync(box.pathOf(name));
  box.write("new", box.read(name).replace("1", "2"));
  fs.utimesSync(box.pathOf("new"), atime, mtime);
  fs.renameSync(box.pathOf("new"), box.pathOf(name));
  expect(read()).toBeUndefined();
  fs.renameSync(file, box.pathOf(`bytecode/${maker()}`));
  expect(read()).toBeUndefined();
});

test("bytecode that is cut short or damaged at any byte is dropped", () => {
  const { read, file } = saved();
  const whole = fs.readFileSync(file);
  for (let at = 0; at < whole.length; at++) {
    for (const bytes of [whole.subarray(0, at), whole.map((byte, index) => (index === at ? byte ^ 1 : byte))]) {
      fs.writeFileSync(file, bytes);
      expect(read()).toBeUndefined();
    }
  }
});

posixTest("bytecode that another user could have written is dropped", () => {
  for (const mode of [0o720, 0o702]) {
    for (const placeOf of [(file: string) => file, path.dirname]) {
      const { read, file } = saved();
      fs.chmodSync(placeOf(file), mode);
      expect(read()).toBeUndefined();
    }
  }
  const { read } = saved();
  const anotherUser = jest.spyOn(process, "geteuid").mockReturnValue(process.geteuid!() + 1);
  expect(read()).toBeUndefined();
  anotherUser.mockRestore();
});

test("only the newest few files are kept", () => {
  const { box } = saved();
  for (let count = 10; count < 30; count++) writeUserBytecode(box.root, String(count).repeat(20), () => BYTECODE);
  expect(fs.readdirSync(box.pathOf("bytecode"))).toHaveLength(8);
});

test("a copy of the package drops the build's bytecode, and saves its own", () => {
  const box = sandbox({ "A.cs": "namespace A { }\n" });
  for (const name of ["bin", "data", "dist"])
    fs.cpSync(path.join(CHECKOUT, name), box.pathOf(`copy/${name}`), { recursive: true });
  const home = box.pathOf("home");
  const env = { XDG_CACHE_HOME: home, LOCALAPPDATA: home, HOME: home, NODE_PATH: path.join(CHECKOUT, "node_modules") };
  const node = (...args: string[]) => box.spawn(process.execPath, args, { env });
  const probe = `const start = require("./copy/dist/load-bundle.js"); start.tuneEngine(); start.loadBundle().hasBytecode`;
  const args = ["copy/bin/sharpshift.js", "A.cs", "-t", "file-scoped"];

  expect(node(...args, "--no-cache").stdout).toContain("+namespace A;");
  expect(fs.existsSync(home)).toBe(false);
  expect(node("-p", probe).stdout.trim()).toBe("false");
  node(...args);
  expect(node("-p", probe).stdout.trim()).toBe("true");
  expect(node(...args).stdout).toContain("+namespace A;");
});

test("the archive takes the sources of --compile, and no bytecode", () => {
  expect(files).toContain(path.relative(CHECKOUT, judgeFolder()).replaceAll(path.sep, "/"));
  expect(files).toContain("!dist/bundle.cache");
});
