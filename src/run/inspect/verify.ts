import fs from "node:fs";
import path from "node:path";
import { reboundInUnchangedCode } from "../../analysis/verify";
import { FileModel } from "../../binding/file-model";
import { Markup } from "../../markup/markup";
import { SymbolIndex } from "../../symbols/symbol-index";
import { decode } from "../../text";
import type { FileSystem } from "../../workspace/disk/file-system";
import { changedSince, gitRoot } from "../../workspace/git/git";
import { gitFileSystem } from "../../workspace/git/git-file-system";
import type { Workspace } from "../../workspace/workspace";
import { choose } from "../choose";
import type { FileChoice } from "../options";
import type { Session } from "../session";
import { UsageError } from "../usage-error";
import { Inspector, type Inspection } from "./inspection";

/** Compares the chosen files with the repository as it was at a git ref. It reads git's objects and writes nothing. */
export function verify(session: Session, choice: FileChoice, ref: string): Inspection {
  if (session.options.msbuild)
    throw new UsageError("verify cannot use --msbuild, which needs the old state checked out.");
  const files = choose(session, choice);
  const folder = files.length > 0 ? path.dirname(files[0].path) : session.cwd;
  const root = gitRoot(folder);
  if (root === undefined)
    throw new UsageError(`verify needs a git repository, and ${session.display(folder) || "."} is in none.`);
  const earlier = new EarlierState(session, ref, root);
  const inspector = new Inspector(session);
  for (const file of files) {
    inspector.inspect(file.path, (now) => {
      const then = earlier.open(file.path);
      return then ? reboundInUnchangedCode(then, now) : [];
    });
  }
  return inspector.result();
}

class EarlierState {
  private readonly fileSystem: FileSystem;
  private readonly changed: ReadonlySet<string>;
  private readonly workspace: Workspace;
  private readonly index: SymbolIndex;

  constructor(session: Session, ref: string, root: string) {
    this.changed = new Set(changedSince(ref, root));
    this.fileSystem = gitFileSystem(ref, root);
    this.workspace = session.workspace.over(this.fileSystem);
    const readSource = (file: string) => (this.changed.has(file) ? this.read(file) : undefined);
    const { projectedSources } = new Markup((file) => this.read(file) ?? "");
    this.index = new SymbolIndex({ readSource, projectedSources, cache: session.cache });
  }

  /** Undefined for a file that is new. */
  open(file: string): FileModel | undefined {
    const earlierPath = this.fileSystem.readFile(file) ? file : this.movedFrom(file);
    const text = earlierPath && this.read(earlierPath);
    if (earlierPath === undefined || text === undefined) return undefined;
    const compilations = this.workspace.compilationsFor(earlierPath).map((inputs) => this.index.compilation(inputs));
    return new FileModel({ path: earlierPath, text, compilations });
  }

  /** The one file of the same name that has gone since. */
  private movedFrom(file: string): string | undefined {
    const gone = [...this.changed].filter(
      (other) => path.basename(other) === path.basename(file) && !fs.existsSync(other),
    );
    return gone.length === 1 ? gone[0] : undefined;
  }

  private read(file: string): string | undefined {
    const bytes = this.fileSystem.readFile(file);
    return bytes && decode(bytes, file).text;
  }
}
