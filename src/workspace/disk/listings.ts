import { compareText, remember } from "../../collections";
import { causeOf, WorkspaceError } from "../errors";
import type { DirectoryEntry, FileSystem } from "./file-system";
import { isFinderName } from "./paths";

const tidied = new WeakSet<readonly DirectoryEntry[]>();

/** A file system that lists each folder once, in order, without what can be neither a source nor a project. */
export class Listings implements FileSystem {
  /** Folders with a dangling link, whose listing can change while they do not. */
  readonly unsettled = new Set<string>();
  private readonly listings = new Map<string, readonly DirectoryEntry[] | WorkspaceError | undefined>();

  private readonly realPaths = new Map<string, string>();

  constructor(private readonly system: FileSystem) {}

  readonly readFile: FileSystem["readFile"] = (file) => this.system.readFile(file);
  readonly realPath: FileSystem["realPath"] = (file) =>
    remember(this.realPaths, file, () => this.system.realPath(file));
  readonly readDirectory: FileSystem["readDirectory"] = (folder) => {
    const listing = this.listingOf(folder);
    if (listing instanceof WorkspaceError) throw listing;
    return listing;
  };

  /** Never throws. */
  listingOf(folder: string): readonly DirectoryEntry[] | WorkspaceError | undefined {
    return remember(this.listings, folder, () => {
      try {
        const entries = this.system.readDirectory(folder);
        if (!entries || tidied.has(entries)) return entries;
        if (entries.some((entry) => entry.isDangling)) this.unsettled.add(folder);
        const listing = entries
          .filter(({ name, isDangling }) => !isDangling && !isFinderName(name))
          .sort((left, right) => compareText(left.name, right.name));
        tidied.add(listing);
        return listing;
      } catch (error) {
        this.unsettled.add(folder);
        if (error instanceof WorkspaceError) return error;
        const cause = causeOf(error).replace(/^\w+: |, scandir .*/g, "");
        return new WorkspaceError("broken-project", `cannot list the folder ${folder}: ${cause}`, folder);
      }
    });
  }
}
