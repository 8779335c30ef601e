import { runTransforms } from "../../src/run/run";
import { Session } from "../../src/run/session";
import { Checkout, project } from "./checkout";

const TIMER = "namespace Tools.Run { using System.Timers; class Clock { Timer timer; } }\n";
const SHEBANG = "#!/usr/bin/env dotnet\n";

async function moveOut(source: string, others = {}) {
  const { root } = new Checkout({ "tools/run.cs": source, ...others });
  const session = new Session({ cwd: root, cache: false, paths: ["tools/run.cs"] });
  const run = await runTransforms(session, { paths: ["tools/run.cs"], transforms: ["usings-outside"] });
  run.close();
  const [{ status, reasons }] = run.files[0].steps;
  return [status, ...reasons.map(({ code }) => code)].join(" ");
}

test.each([
  ["", "changed"],
  ['/*\n*/ class A { string s = @"\n#:sdk X"; }\n', "changed"],
  [SHEBANG, "refused ambiguous"],
  ["// A tool.\n#:property PublishAot=false\n", "refused ambiguous"],
  ["#:property ImplicitUsings=disable\n", "changed"],
  ["#:package Vendor@1.0.0\n#:property ImplicitUsings=disable\n", "unproven missing-reference"],
])("System.Threading.Timer is in sight only in a program: %j", async (header, outcome) => {
  expect(await moveOut(header + TIMER)).toBe(outcome);
});

test("a program sees Directory.Build.targets, and not the project around it", async () => {
  const others = {
    "App.csproj": project("<ItemGroup><Compile Remove='tools/**' /></ItemGroup>"),
    "Timer.cs": "namespace Tools { class Timer { } }",
    "Directory.Build.targets": "<Project><ItemGroup><Using Remove='System.Threading' /></ItemGroup></Project>",
  };
  expect(await moveOut(SHEBANG + TIMER, others)).toBe("changed");
});

test.each(["../lib/Lib.csproj", "../lib"])("a program sees the project %s", async (reference) => {
  const others = { "lib/Lib.csproj": project(), "lib/Timer.cs": "namespace Tools { public class Timer { } }" };
  expect(await moveOut(`#:project ${reference}\n${TIMER}`, others)).toBe("refused rebinds");
});
