import { OPPOSITES } from "../../transforms/registry";
import { isChangeTransform } from "../../transforms/transform";
import type { Overlay } from "../changes/overlay";
import { transformsForDiagnostics } from "../run/choosing/diagnostics";
import { loadTransform } from "../run/plugins/load-transforms";
import type { ProjectOptions } from "../run/options";
import { runTransforms, type RunOptions } from "../run/run";
import { Session, type UnsavedFile } from "../run/session";
import { CannotHelp, mergeAcross, type Merged, type StepResult, type Versions } from "./merge-across";
import { mergeLines, mergeText, type Markers } from "./merge-lines";

export interface MergeOptions {
  readonly markers: Markers;
  /** The other sources of their side that are not in the work tree yet. */
  readonly incoming?: () => Overlay;
  readonly projects: ProjectOptions;
  readonly steps: Omit<RunOptions, "transforms"> & { readonly transforms?: readonly string[] };
}

/** What a transform of a whole project comes to in one file. */
const IN_ONE_FILE = new Map([["hoist-global-usings", "remove-redundant-usings"]]);

/** Merges the versions of the file at an absolute path. With `trouble`, the result is git's own merge. */
export async function mergeFile(
  file: string,
  versions: Versions,
  options: MergeOptions,
): Promise<Merged & { readonly trouble?: string }> {
  const plain = mergeLines(versions, options.markers);
  try {
    const { transforms, further, steps } = planOf(file, options);
    return await mergeAcross(versions, plain, {
      transforms: await forOneFile(transforms),
      further: further.filter((name) => !transforms.includes(name)),
      async step(transform, bytes, side) {
        const result = await step({ path: file, bytes }, transform, { ...options, steps });
        // If their side is the migrated one, all of its files differ, and none of them is needed.
        const others = side === "theirs" && result.status !== "unchanged" ? options.incoming?.() : undefined;
        return others?.size ? step({ path: file, bytes, others }, transform, { ...options, steps }) : result;
      },
      mergeLines: (migrated) => mergeText(migrated, options.markers),
    });
  } catch (error) {
    return { ...plain, trouble: error instanceof Error ? error.message : String(error) };
  }
}

function planOf(file: string, { projects, steps }: MergeOptions) {
  if (steps.transforms?.length) {
    const further = steps.transforms.flatMap((name) => OPPOSITES.get(name) ?? []).reverse();
    return { transforms: steps.transforms, further, steps };
  }
  const asked = new Session(projects).settings.settingsFor(file);
  const transforms: readonly string[] = steps.diagnostics?.length
    ? transformsForDiagnostics(steps.diagnostics, asked.transforms)
    : asked.transforms;
  // When the migration is merged into an old branch, the work tree still has the settings from before it.
  const further = [...OPPOSITES.keys(), ...(transforms.length === 0 ? ["remove-unused-usings", "sort-usings"] : [])];
  const keep = asked.keepAliases ? ([...(steps.keep ?? []), "aliases"] as const) : steps.keep;
  return { transforms, further, steps: { ...steps, keep, diagnostics: undefined } };
}

async function forOneFile(transforms: readonly string[]): Promise<string[]> {
  const names = transforms.map((name) => IN_ONE_FILE.get(name) ?? name);
  const loaded = await Promise.all(names.map((name) => loadTransform(name, process.cwd())));
  return names.filter((_, index) => !isChangeTransform(loaded[index]));
}

async function step(file: UnsavedFile, transform: string, options: MergeOptions): Promise<StepResult> {
  const session = new Session(options.projects, file);
  const run = await runTransforms(session, { ...options.steps, transforms: [transform], mode: "preview", jobs: 1 });
  try {
    const [own] = run.files;
    if (!own) return { status: "skipped", reason: "the file is excluded" };
    const [{ status, reasons }] = own.steps;
    if (status === "unchanged") return { status };
    if (status === "changed") return { status, bytes: Buffer.from(run.readChange(own).after) };

    const { code, message, help } = reasons[0];
    if (status === "error") throw new CannotHelp(message);
    // The commit that converts the namespaces often raises the version too, and an old branch does not have it yet.
    const { properties } = options.projects;
    if (code === "language-version" && transform === "file-scoped" && properties?.LangVersion !== "latest") {
      const projects = { ...options.projects, properties: { ...properties, LangVersion: "latest" } };
      return await step(file, transform, { ...options, projects });
    }
    return { status: status === "skipped" ? status : "refused", reason: help ? `${message} (${help})` : message };
  } finally {
    run.close();
  }
}
