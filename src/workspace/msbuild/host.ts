import { remember } from "../../collections";
import type { Dotnet } from "../sdk/dotnet";
import { WorkspaceError } from "../errors";
import type { Files } from "../disk/files";
import { SyntaxCache } from "./expander";
import { Globs } from "./globs";
import { SDK_MODELS } from "./sdk-models";
import { type Element, parseXml } from "./xml";

export interface Document {
  readonly path: string;
  readonly root: Element;
  /** Our own model of a part of the SDK, which has no file. */
  readonly isModel: boolean;
}

/** What all evaluations share, so that each file is parsed once. */
export class Host {
  readonly syntax = new SyntaxCache();
  readonly globs: Globs;
  private readonly documents = new Map<string, Document>();

  constructor(
    readonly files: Files,
    readonly dotnet: Dotnet,
  ) {
    this.globs = new Globs(files);
  }

  environmentVariable(name: string): string {
    return this.dotnet.environment.get(name);
  }

  document(file: string): Document {
    return remember(this.documents, file, () => {
      const root = parseXml(this.files.readText(file, "broken-project"), file, "broken-project");
      if (root.name === "Project") return { path: file, root, isModel: false };
      throw new WorkspaceError("broken-project", `the root element is <${root.name}>, not <Project>`, file, root.line);
    });
  }

  /** Takes a name such as `Microsoft.NET.Sdk/Sdk.props`. */
  model(name: string): Document | undefined {
    const key = name.toLowerCase();
    const body = SDK_MODELS.get(key);
    if (body === undefined) return undefined;
    return remember(this.documents, key, () => {
      return { path: key, root: parseXml(`<Project>${body}</Project>`, key, "broken-project"), isModel: true };
    });
  }
}
