import path from "node:path";
import { encodeFiles } from "../../src/run/compile/roslyn-process";
import { differencesIn, type Oracle } from "../oracle/oracle";
import type { Rule } from "./rules";

const ASSEMBLIES = ["Runtime", "Runtime.InteropServices", "Collections", "Linq", "Linq.Expressions", "Memory"];

/** The first difference that the compiler sees. It throws if the program does not compile before the edit. */
export async function differenceMadeBy(rule: Rule, oracle: Oracle): Promise<string | undefined> {
  const directory = path.resolve("/rule");
  const files = { "Subject.cs": rule.before, ...rule.others };
  const references = [...ASSEMBLIES.map((name) => `System.${name}`), "Microsoft.CSharp"];
  const flags = [
    "-out:Test.dll",
    `-target:${rule.title.includes("top-level") ? "exe" : "library"}`,
    `-langversion:${rule.title.includes("preview") ? "preview" : "14"}`,
    `-nullable:${rule.before.includes("generated") ? "enable" : "disable"}`,
    ...["-unsafe", "-doc:doc.xml", "-nowarn:1591"],
    ...references.map((name) => `-r:"${path.join(oracle.sdk.referenceAssemblies, name)}.dll"`),
  ];
  const contents = encodeFiles(Object.entries(files).map(([file, text]) => [path.join(directory, file), text]));
  await oracle.load([{ id: "Test", directory, outputs: [], arguments: [...flags, ...Object.keys(files)], contents }]);
  const judgement = await oracle.compareOutput("Test", new Map([[path.join(directory, "Subject.cs"), rule.after]]));
  if (judgement.oldErrors.length > 0) throw new Error(`does not compile: ${judgement.oldErrors[0].message}`);
  return differencesIn(judgement)[0]?.message;
}
