import path from "node:path";
import { remember } from "../../collections";
import type { Dotnet } from "../sdk/dotnet";
import { asksForSystem } from "../sdk/operating-systems";
import { WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { SyntaxCache } from "./expander";
import { Globs } from "./globs";
import { type Element, parseXml } from "./xml";

export interface Document {
  readonly path: string;
  readonly folder: string;
  readonly root: Element;
  /** A part of the SDK, which is not on disk. */
  readonly isSdk: boolean;
  /** Whether it may read differently on another operating system. */
  readonly asksForSystem?: boolean;
}

/** What all evaluations share, so that each file is parsed once. */
export class Host {
  readonly globs: Globs;
  private readonly documents = new Map<string, Document>();

  constructor(
    readonly files: Files,
    readonly dotnet: Dotnet,
    readonly syntax = new SyntaxCache(),
  ) {
    this.globs = new Globs(files);
  }

  environmentVariable(name: string): string {
    return this.dotnet.environment.get(name);
  }

  document(file: string): Document {
    return remember(this.documents, file, () => {
      const text = this.files.readText(file, "broken-project");
      const root = parseXml(text, file, "broken-project");
      if (root.name === "Project")
        return { path: file, folder: path.dirname(file), root, isSdk: false, asksForSystem: asksForSystem(text) };
      throw new WorkspaceError("broken-project", `the root element is <${root.name}>, not <Project>`, file, root.line);
    });
  }
}
