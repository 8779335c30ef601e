// Has MSBuild write down how it calls the compiler. `--msbuild`, `--compile` and the tests all ask in this way.
import fs from "node:fs";
import path from "node:path";
import { escapedForMsbuild } from "../msbuild/escaping";
import type { CompilerCall } from "./compiler-call";

export interface Capture {
  /** Each with its own global properties. One that is given no `TargetFramework` is built in all of its own. */
  readonly projects: readonly { readonly project: string; readonly properties: Readonly<Record<string, string>> }[];
  /** An empty folder for MSBuild's notes. */
  readonly folder: string;
  /** `design-time` works out the arguments, with the sources that targets generate, and compiles nothing. */
  readonly mode: "build" | "design-time";
  /** Global properties for all the projects. */
  readonly properties?: Readonly<Record<string, string>>;
  /** Only these of a project's frameworks. */
  readonly frameworks?: readonly string[];
}

/** Its `configuration` is the property of that name alone. */
export interface CapturedCall extends CompilerCall {
  readonly platform: string;
}

const DESIGN_TIME = { DesignTimeBuild: "true", SkipCompilerExecution: "true", BuildProjectReferences: "false" };

/** Fills the folder, and gives the arguments with which to run `dotnet`. */
export function prepareCapture(capture: Capture): string[] {
  const { folder, mode, frameworks = [] } = capture;
  const [traversal, targets] = ["capture.proj", "capture.targets"].map((name) => path.join(folder, name));
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(traversal, traversalOf(capture));
  fs.writeFileSync(targets, TARGETS);
  const properties = {
    ...capture.properties,
    ...(mode === "design-time" && DESIGN_TIME),
    SharpshiftTarget: mode === "build" ? "Build" : "Compile",
    SharpshiftOnlyFrameworks: frameworks.map((framework) => `|${framework}|`).join(""),
    CustomAfterMicrosoftCSharpTargets: targets,
    CustomAfterMicrosoftCommonCrossTargetingTargets: targets,
    ProvideCommandLineArgs: "true",
    // An output that is never there, so that the compiler is called even if the project is up to date.
    NonExistentFile: path.join(folder, "absent"),
    UseSharedCompilation: "false",
    RunAnalyzers: "false",
  };
  const flags = Object.entries(properties).map(([name, value]) => `-property:${name}=${escapedForMsbuild(value)}`);
  return ["msbuild", traversal, "-nologo", "-nodeReuse:false", "-verbosity:quiet", "-target:Capture", ...flags];
}

/** Takes what `dotnet` printed. */
export function readCapture({ folder }: Capture, output: string): { calls: CapturedCall[]; errors: string[] } {
  const notes = fs.readdirSync(folder).filter((name) => name.endsWith(".call"));
  return {
    calls: notes.map((name) => readCall(path.join(folder, name))),
    errors: [...new Set(output.split(/\r?\n/).filter((line) => /\berror\b.*:/.test(line)))],
  };
}

function traversalOf({ projects }: Capture): string {
  const items = projects.map(({ project, properties }) => {
    const settings = Object.entries(properties).map((setting) => setting.map(escapedForMsbuild).join("="));
    return `<Chosen Include="${escapedForMsbuild(project)}" AdditionalProperties="${settings.join(";")}" />`;
  });
  const call = (target: string) =>
    `<MSBuild Projects="@(Chosen)" Targets="${target}" ContinueOnError="ErrorAndContinue" />`;
  return `<Project>
  <ItemGroup>${items.join("\n")}</ItemGroup>
  <Target Name="Restore">${call("Restore")}</Target>
  <Target Name="Capture">${call("SharpshiftCapture")}</Target>
</Project>`;
}

const TARGETS = `<Project>
  <PropertyGroup Condition="'$(IsCrossTargetingBuild)' != 'true'">
    <SharpshiftCaptureDependsOn>$(SharpshiftTarget)</SharpshiftCaptureDependsOn>
  </PropertyGroup>
  <Target Name="SharpshiftCapture" DependsOnTargets="$(SharpshiftCaptureDependsOn)">
    <ItemGroup Condition="'$(IsCrossTargetingBuild)' == 'true'">
      <SharpshiftFramework Include="$(TargetFrameworks)" />
      <SharpshiftFramework Remove="@(SharpshiftFramework)"
        Condition="'$(SharpshiftOnlyFrameworks)' != '' and !$(SharpshiftOnlyFrameworks.Contains('|%(Identity)|'))" />
    </ItemGroup>
    <MSBuild Condition="'@(SharpshiftFramework)' != ''" Projects="$(MSBuildProjectFullPath)" Targets="SharpshiftCapture"
      Properties="TargetFramework=%(SharpshiftFramework.Identity)" ContinueOnError="ErrorAndContinue" />
  </Target>
  <!-- WPF compiles a temporary project first, which is not the user's. -->
  <Target Name="SharpshiftWriteArguments" AfterTargets="CoreCompile"
    Condition="'$(Language)' == 'C#' and !$(MSBuildProjectName.EndsWith('_wpftmp'))">
    <ItemGroup>
      <SharpshiftLine Include="project=$([MSBuild]::Escape($(MSBuildProjectFullPath)));framework=$(TargetFramework)" />
      <SharpshiftLine Include="configuration=$(Configuration);platform=$(Platform)" />
      <SharpshiftLine Include="output=$(TargetPath);output=$(TargetRefPath)" />
      <SharpshiftLine Include="@(Compile->'source=%(FullPath)');@(CscCommandLineArgs->'argument=%(Identity)')" />
    </ItemGroup>
    <WriteLinesToFile File="$(MSBuildThisFileDirectory)$([System.Guid]::NewGuid()).call" Lines="@(SharpshiftLine)" />
  </Target>
</Project>`;

function readCall(file: string): CapturedCall {
  const lines = fs.readFileSync(file, "utf8").split(/\r?\n/);
  const valuesOf = (key: string) =>
    lines.flatMap((line) => (line.startsWith(`${key}=`) ? line.slice(key.length + 1) : []));
  const [project, framework, configuration, platform] = ["project", "framework", "configuration", "platform"].map(
    (key) => valuesOf(key)[0],
  );
  const [sources, outputs, args] = ["source", "output", "argument"].map((key) => valuesOf(key).filter(Boolean));
  return { project, framework, configuration, platform, sources, outputs, arguments: args };
}
