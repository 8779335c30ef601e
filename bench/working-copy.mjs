import glob from "fast-glob";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const IGNORED = ["**/bin/**", "**/obj/**", "**/node_modules/**"];

export function sourcePaths(folder) {
  return glob.sync("**/*.cs", { cwd: folder, ignore: IGNORED, absolute: true, followSymbolicLinks: false }).sort();
}

/** A scratch solution that can be put back as it was, so that every run starts from the same files. */
export class WorkingCopy {
  constructor(folder) {
    this.folder = folder;
    this.originals = new Map(sourcePaths(folder).map((path) => [path, readFileSync(path)]));
  }

  get lineCount() {
    return [...this.originals.values()].reduce(
      (sum, bytes) => sum + bytes.toString("latin1").split("\n").length - 1,
      0,
    );
  }

  /** The side that most files do not have their directives on. */
  get otherPlacement() {
    const placements = [...this.originals.values()].map(placementOf);
    const count = (side) => placements.filter((placement) => placement === side).length;
    return count("inside") > count("outside") ? "outside" : "inside";
  }

  /** In every `.editorconfig`, as an inner one overrides an outer one. */
  askForStyle(placement) {
    const section = `
[*.cs]
csharp_using_directive_placement = ${placement}_namespace:warning
csharp_style_namespace_declarations = file_scoped:warning
dotnet_diagnostic.IDE0065.severity = warning
dotnet_diagnostic.IDE0161.severity = warning
`;
    const paths = new Set([".editorconfig", ...glob.sync("**/.editorconfig", { cwd: this.folder, ignore: IGNORED })]);
    for (const path of paths) appendFileSync(join(this.folder, path), section);
  }

  /** Puts the files back, and says what had been done to them, as seen without the help of either tool. */
  reset() {
    const done = { changed: [], moved: 0, converted: 0 };
    for (const [path, original] of this.originals) {
      const current = readFileSync(path);
      if (current.equals(original)) continue;
      done.changed.push(path);
      if (placementOf(current) !== placementOf(original)) done.moved++;
      if (isFileScoped(current) && !isFileScoped(original)) done.converted++;
      writeFileSync(path, original);
    }
    return done;
  }
}

function placementOf(bytes) {
  const text = bytes.toString();
  const directive = text.search(/^\s?[ \t]*using (static )?[\w.:]+( = .+)?;/m);
  const namespace = text.search(/^\s?namespace /m);
  if (directive < 0 || namespace < 0) return undefined;
  return directive < namespace ? "outside" : "inside";
}

function isFileScoped(bytes) {
  return /^\s?namespace [\w.]+;/m.test(bytes.toString());
}
