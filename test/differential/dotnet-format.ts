import fs from "node:fs";
import path from "node:path";
import { captureInvocations } from "../../src/run/compile/capture";
import { dotnet, filesIn } from "../../src/run/compile/sdk";
import { differencesIn, type Oracle } from "../oracle/oracle";
import { scratchFolder, writeFiles } from "../oracle/scratch-folder";
import type { Tally } from "./tally";

/** The .editorconfig line that asks `dotnet format` for what a transform does. */
const SETTINGS: Record<string, string> = {
  "usings-outside": "csharp_using_directive_placement = outside_namespace:warning",
  "usings-inside": "csharp_using_directive_placement = inside_namespace:warning",
  "file-scoped": "csharp_style_namespace_declarations = file_scoped:warning",
  "block-scoped": "csharp_style_namespace_declarations = block_scoped:warning",
};

interface Case {
  name: string;
  fields(key: string): string[];
  files: Record<string, string>;
  settings: string[];
}

/** Runs `dotnet format` on each .case file that it has a fix for, all in one solution, and has the oracle judge it. */
export async function checkDotnetFormat(oracle: Oracle, folder: string, tally: Tally): Promise<void> {
  const cases = filesIn(folder, ".case").map(readCase);
  const comparable = cases.filter(({ settings }) => settings.length > 0);
  tally.count("cases with no counterpart in dotnet format", cases.length - comparable.length);
  const root = scratchFolder();
  const projects = comparable.flatMap((item) => layOut(item, root, `net${oracle.sdk.major}.0`));
  writeFiles(root, {
    "All.slnx": `<Solution>${projects.map((file) => `<Project Path="${file}" />`).join("")}</Solution>`,
  });
  await run(["restore", "All.slnx", "-nodeReuse:false"], root);
  const { invocations } = await captureInvocations({
    projects,
    root,
    folder: path.join(root, "notes"),
    mode: "design-time",
    properties: {},
  });
  await run(["format", "style", "All.slnx", "--no-restore", "--diagnostics", "IDE0065", "IDE0160", "IDE0161"], root);

  for (const item of comparable) {
    const subject = path.join(root, item.name, "App", "Subject.cs");
    const after = fs.readFileSync(subject);
    fs.writeFileSync(subject, item.files["Subject.cs"]);
    const build = invocations.find(({ sources }) => sources.includes(subject))!;
    const variants = item
      .fields("define")
      .map((symbol) => ({ ...build, id: symbol, arguments: [...build.arguments, `-define:${symbol}`] }));
    await oracle.load([...invocations, ...variants]);
    const judgements = await Promise.all(
      [build, ...variants].map(({ id }) => oracle.compare(id, new Map([[subject, after]]))),
    );
    const [difference] = judgements.flatMap(differencesIn);
    let outcome = after.equals(fs.readFileSync(subject)) ? "left alone" : "changed rightly";
    if (difference)
      outcome = judgements.some(({ assembly }) => assembly === "not-built") ? "broken loudly" : "broken silently";
    tally.note(`${outcome} (expected ${item.fields("expect")})`, `${item.name} ${difference?.message ?? ""}`);
  }
  fs.rmSync(root, { recursive: true });
}

function readCase(file: string): Case {
  const [head, ...parts] = fs.readFileSync(file, "utf8").split(/^-- (.+) --\n/m);
  const fields = (key: string) => Array.from(head.matchAll(new RegExp(`^${key}: (.*)$`, "gm")), (match) => match[1]);
  const files = Object.fromEntries(parts.flatMap((name, index) => (index % 2 === 0 ? [[name, parts[index + 1]]] : [])));
  const settings = fields("run")[0]
    .split(" ")
    .flatMap((word) => SETTINGS[word] ?? []);
  return { name: path.basename(file, ".case"), fields, files, settings };
}

/** Writes the case's projects, and returns their paths. */
function layOut({ name, fields, files, settings }: Case, root: string, framework: string): string[] {
  const project = (properties: string, items = "") =>
    `<Project Sdk="Microsoft.NET.Sdk"><PropertyGroup><TargetFramework>${framework}</TargetFramework>${properties}</PropertyGroup><ItemGroup>${items}</ItemGroup></Project>`;
  const [app, library] = [`App/${name}.csproj`, `Library/${name}.library.csproj`];
  const properties = `<ImplicitUsings>${fields("implicit").length > 0}</ImplicitUsings><LangVersion>${fields("language")[0] ?? "latest"}</LangVersion>`;
  const hasLibrary = "Library.cs" in files;
  writeFiles(path.join(root, name), {
    ".editorconfig": `root = true\n[Subject.cs]\n${settings.join("\n")}\n`,
    [app]: project(properties, hasLibrary ? `<ProjectReference Include="../${library}" />` : ""),
    "App/Subject.cs": files["Subject.cs"],
    "App/Other.cs": files["Other.cs"] ?? "",
    ...(hasLibrary && { [library]: project(""), "Library/Library.cs": files["Library.cs"] }),
  });
  return [app, ...(hasLibrary ? [library] : [])].map((file) => path.join(root, name, file));
}

async function run(args: string[], cwd: string): Promise<void> {
  const { succeeded, output } = await dotnet(args, cwd);
  if (!succeeded) throw new Error(`dotnet ${args[0]} failed in ${cwd}: ${output}`);
}
