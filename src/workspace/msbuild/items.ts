import path from "node:path";
import { once, remember, splitList } from "../../collections";
import { locating, WorkspaceError } from "../errors";
import { MAX_ITEMS } from "../disk/limits";
import { childOf, resolveWritten, stemOf, withSlashes } from "../disk/paths";
import type { Evaluation } from "./evaluation";
import {
  type Doubt,
  type Doubted,
  expand,
  expandItemList,
  type Item,
  type Place,
  type ExpansionContext,
  test,
} from "./expander";
import { escape, unescape } from "./expression";
import { hasWildcard } from "./globs";
import type { Statement } from "./timeline";

interface ItemList {
  readonly statements: Statement[];
  readonly definitions: Statement[];
  /** Removed ones stay, for those who ask about an earlier position. */
  readonly items: ProjectItem[];
  /** By full path in lower case. Made for the first `Remove` or `Update`. */
  byPath?: Map<string, ProjectItem[]>;
  applied: number;
  doubt?: Doubt & { readonly position: number };
}

/** The items of an evaluation. The statements about a type are applied when it is first asked for. */
export class ItemTable {
  private readonly lists = new Map<string, ItemList>();

  constructor(private readonly evaluation: Evaluation) {}

  itemsAt(type: string, position: number): Doubted<readonly ProjectItem[]> {
    const list = this.listOf(type);
    while (list.statements[list.applied]?.position < position) this.apply(list.statements[list.applied++], list);
    const value = list.items.filter((item) => item.statement.position < position && item.removedAt >= position);
    return { value, doubt: list.doubt && list.doubt.position < position ? list.doubt : undefined };
  }

  /** Those that the project and its imports add. The SDK's statements are applied only if there can be any. */
  ownItems(type: string): Doubted<readonly ProjectItem[]> {
    if (!this.evaluation.timeline.hasOwn(`@${type.toLowerCase()}`)) return { value: [] };
    const { value, doubt } = this.evaluation.items(type);
    return { value: value.filter((item) => item.isOwn), doubt };
  }

  /** With those that were removed again. */
  everIncluded(type: string): readonly ProjectItem[] {
    this.itemsAt(type, Infinity);
    return this.listOf(type).items;
  }

  /** The items that a statement's `Include` stands for. */
  included(statement: Statement, context: ExpansionContext): Doubted<ProjectItem[]> {
    const { evaluation } = this;
    const { folder, host } = evaluation;
    const { Include = "", Exclude = "" } = statement.element.attributes;
    const { definitions } = this.listOf(statement.element.key);
    const origin = { evaluation, statement, definitions, place: context.place };
    const copied = expandItemList(Include.trim(), context);
    const include = copied ? { value: "", doubt: copied.doubt } : expand(Include, context);
    const exclude = expand(Exclude, context);
    const excludes = splitList(exclude.value);
    const isExcluded = once(() => host.globs.matcher(folder, excludes));
    const isKept = (item: ProjectItem) => excludes.length === 0 || !isExcluded()(item.fullPath);
    const copies = copied?.value.map((item) => new ProjectItem(origin, item.identity, undefined, item)).filter(isKept);
    let doubt = include.doubt ?? exclude.doubt;
    const named = splitList(include.value).flatMap((written) => {
      if (!hasWildcard(written)) return [new ProjectItem(origin, unescape(written))].filter(isKept);
      const prefix = childOf(folder, "");
      const identityOf = (file: string) => (file.startsWith(prefix) ? file.slice(prefix.length) : file);
      const { files, trouble } = host.globs.expand(folder, written, excludes);
      doubt ??= trouble && { ...context.place, ...trouble };
      return files.map((file) => new ProjectItem(origin, identityOf(file), file));
    });
    return { value: copies ?? named, doubt };
  }

  private listOf(type: string): ItemList {
    return remember(this.lists, type, () => {
      const [statements, definitions] = ["@", "%"].map((sign) => this.evaluation.timeline.statementsAbout(sign + type));
      return { statements, definitions, items: [], applied: 0 };
    });
  }

  private apply(statement: Statement, list: ItemList): void {
    const { Include, Remove, Update, MatchOnMetadata } = statement.element.attributes;
    if (Include === undefined && list.items.length === 0 && !list.doubt) return;
    const holds = this.evaluation.holds(statement, "final");
    if (!holds.value) return;
    const context = this.evaluation.contextOf(statement, "final");
    const { value: items, doubt } = locating(context.place, () => {
      if (Include !== undefined) return this.included(statement, context);
      if (MatchOnMetadata) return this.matchingByMetadata(statement, context, list);
      return this.matching(Remove ?? Update ?? "", context, list);
    });
    for (const item of items) {
      if (Include !== undefined) this.add(item, list);
      else if (Remove === undefined) item.updates.push(statement);
      else if (!holds.doubt) item.removedAt = statement.position;
    }
    // A doubtful update shows in the metadata that it sets, and a statement that touches nothing is harmless.
    const found = doubt ?? (items.length > 0 && Update === undefined ? holds.doubt : undefined);
    if (found) list.doubt ??= { ...found, position: statement.position };
  }

  private add(item: ProjectItem, list: ItemList): void {
    if (list.items.push(item) > MAX_ITEMS) {
      const { path, line } = item.place;
      throw new WorkspaceError("broken-project", `more than ${MAX_ITEMS} items of one type`, path, line);
    }
    if (list.byPath) index(list.byPath, item);
  }

  private matching(text: string, context: ExpansionContext, list: ItemList): Doubted<ProjectItem[]> {
    const { folder, host } = this.evaluation;
    const { value, doubt } = expand(text, context);
    const found = splitList(value).flatMap((written) => {
      if (hasWildcard(written)) {
        const { matches } = host.globs.compile(folder, written);
        return list.items.filter((item) => matches(item.fullPath));
      }
      list.byPath ??= list.items.reduce(index, new Map());
      return list.byPath.get(resolveWritten(folder, unescape(written)).toLowerCase()) ?? [];
    });
    return { value: found.filter((item) => item.removedAt === Infinity), doubt };
  }

  /** `<Compile Remove="@(Old)" MatchOnMetadata="Filename" />` */
  private matchingByMetadata(
    { element }: Statement,
    context: ExpansionContext,
    list: ItemList,
  ): Doubted<ProjectItem[]> {
    const { Remove = "", MatchOnMetadata = "", MatchOnMetadataOptions = "CaseSensitive" } = element.attributes;
    const [others, names] = [expandItemList(Remove.trim(), context), expand(MatchOnMetadata, context)];
    if (!others || !/^Case(In)?sensitive$/i.test(MatchOnMetadataOptions)) {
      return { value: [], doubt: { ...context.place, message: "cannot evaluate this MatchOnMetadata" } };
    }
    let doubt = others.doubt ?? names.doubt;
    const keyOf = (item: Item) => {
      const values = splitList(names.value).map((name) => item.metadata(name.toLowerCase()));
      doubt ??= values.find((value) => value.doubt)?.doubt;
      const key = values.map(({ value }) => unescape(value)).join("\0");
      return /^CaseIn/i.test(MatchOnMetadataOptions) ? key.toLowerCase() : key;
    };
    const keys = new Set(others.value.map(keyOf));
    const value = list.items.filter((item) => item.removedAt === Infinity && keys.has(keyOf(item)));
    return { value, doubt };
  }
}

function index(byPath: Map<string, ProjectItem[]>, item: ProjectItem): Map<string, ProjectItem[]> {
  remember(byPath, item.fullPath.toLowerCase(), () => []).push(item);
  return byPath;
}

interface Origin {
  readonly evaluation: Evaluation;
  readonly statement: Statement;
  readonly definitions: readonly Statement[];
  readonly place: Place;
}

export class ProjectItem implements Item {
  removedAt = Infinity;
  readonly updates: Statement[] = [];
  private isBeingRead?: Set<string>;

  constructor(
    private readonly origin: Origin,
    readonly identity: string,
    private knownPath?: string,
    private readonly copyOf?: Item,
  ) {}

  get statement(): Statement {
    return this.origin.statement;
  }

  /** A quick test that is false for most sources. */
  get hasMetadata(): boolean {
    return this.isOwn || this.updates.length > 0;
  }

  /** False for an item that the SDK adds by itself. */
  get isOwn(): boolean {
    return !this.origin.statement.document.isSdk;
  }

  get place(): Place {
    return this.origin.place;
  }

  get fullPath(): string {
    return (this.knownPath ??= resolveWritten(this.origin.evaluation.folder, this.identity));
  }

  /** The metadata's value, unescaped and trimmed. */
  get(name: string): Doubted<string> {
    const { value, doubt } = this.metadata(name.toLowerCase());
    return { value: unescape(value).trim(), doubt };
  }

  metadata(name: string): Doubted<string> {
    const builtIn = this.builtInMetadata(name);
    if (builtIn !== undefined) return { value: escape(builtIn) };
    const reading = (this.isBeingRead ??= new Set());
    if (reading.has(name)) return { value: "" };
    reading.add(name);
    let current: Doubted<string> = { value: "" };
    for (const definition of this.origin.definitions) current = this.assign(name, definition, current);
    const copied = this.copyOf?.metadata(name);
    if (copied?.value || copied?.doubt) current = copied;
    for (const statement of [this.statement, ...this.updates]) current = this.assign(name, statement, current);
    reading.delete(name);
    return current;
  }

  private assign(name: string, statement: Statement, previous: Doubted<string>): Doubted<string> {
    const { evaluation } = this.origin;
    const { attributes, children } = statement.element;
    const settings = [
      ...Object.entries(attributes).flatMap(([key, text]) => (key.toLowerCase() === name ? [{ text }] : [])),
      ...children.filter((child) => child.key === name),
    ] as { text: string; attributes?: { Condition?: string } }[];
    const reached = settings.length > 0 ? evaluation.holds(statement, "final") : undefined;
    if (!reached?.value) return previous;
    const context = evaluation.contextOf(statement, "final");
    return settings.reduce((current: Doubted<string>, setting) => {
      const self = {
        identity: this.identity,
        metadata: (key: string) => (key === name ? current : this.metadata(key)),
      };
      const holds = test(setting.attributes?.Condition, context, evaluation.folder, self);
      if (!holds.value) return current;
      const { value, doubt } = expand(setting.text, context, self);
      return { value, doubt: doubt ?? holds.doubt ?? reached.doubt };
    }, previous);
  }

  private builtInMetadata(name: string): string | undefined {
    switch (name) {
      case "identity":
        return this.identity;
      case "fullpath":
        return this.fullPath;
      case "filename":
        return stemOf(this.fullPath);
      case "extension":
        return path.extname(this.fullPath);
      case "rootdir":
        return path.parse(this.fullPath).root;
      case "directory":
        return childOf(path.dirname(this.fullPath), "").slice(path.parse(this.fullPath).root.length);
      case "relativedir":
        return this.identity.slice(0, withSlashes(this.identity).lastIndexOf("/") + 1);
      case "definingprojectfullpath":
        return this.statement.document.path;
      case "definingprojectdirectory":
        return childOf(path.dirname(this.statement.document.path), "");
      case "definingprojectname":
        return stemOf(this.statement.document.path);
      case "definingprojectextension":
        return path.extname(this.statement.document.path);
      case "recursivedir":
        return this.recursiveFolder();
      default:
        return undefined;
    }
  }

  /** The part of the path that `**` stood for. */
  private recursiveFolder(): string {
    const { evaluation, statement } = this.origin;
    const { value } = expand(statement.element.attributes.Include ?? "", evaluation.contextOf(statement, "final"));
    const globs = splitList(value).filter(hasWildcard);
    const glob = globs
      .map((written) => evaluation.host.globs.compile(evaluation.folder, written))
      .find(({ matches }) => matches(this.fullPath));
    return glob ? childOf(path.dirname(this.fullPath), "").slice(glob.base.length + 1) : "";
  }
}
