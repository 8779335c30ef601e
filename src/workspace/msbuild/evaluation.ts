import path from "node:path";
import { splitList } from "../../collections";
import { locating, WorkspaceError } from "../errors";
import { MAX_DEFINITION_DEPTH, MAX_IMPORT_DEPTH } from "../disk/limits";
import { type OperatingSystem, THIS_SYSTEM } from "../sdk/operating-systems";
import { type Doubt, type Doubted, expand, type ExpansionContext, SURE, test } from "./expander";
import { escape, unescape, Unevaluated } from "./expression";
import type { Document, Host } from "./host";
import { baseSdkDocument, findImports, findSdkImport, type Imported } from "./imports";
import { ItemTable, type ProjectItem } from "./items";
import { initialProperty, THIS_FILE_PROPERTIES } from "./reserved-properties";
import { type Statement, statementAt, stepsOf, Timeline } from "./timeline";
import { toolsetDocument } from "./toolset";
import type { Element } from "./xml";

/** An import or SDK that was not found, and so might have set anything. */
export interface Unread extends Doubt {
  readonly position: number;
}

interface History {
  readonly assignments: Statement[];
  /** The value after each assignment, as far as anyone has asked. */
  readonly values: Doubted<string>[];
  /** How much of the timeline the assignments cover. */
  end: number;
}

/**
 * One project with one set of global properties, evaluated as MSBuild would without running anything.
 * Imports are followed at once. A property or item is worked out only when asked for, so that what cannot reach the
 * compiler costs nothing and raises no doubt.
 */
export class Evaluation {
  readonly folder: string;
  /** The project and what it imports, without the SDK's files. */
  readonly documents = new Set<Document>();
  readonly timeline = new Timeline();
  readonly unread: Unread[] = [];
  /** By name in lower case: a later target replaces an earlier one. */
  readonly targets = new Map<string, Statement>();
  readonly itemTable: ItemTable = new ItemTable(this);
  private readonly histories = new Map<string, History>();
  private readonly globals: Map<string, string>;
  private readonly imported = new Set<Document>();
  private depth = 0;

  constructor(
    readonly host: Host,
    readonly project: string,
    globals: Readonly<Record<string, string>>,
    readonly system: OperatingSystem = THIS_SYSTEM,
  ) {
    this.folder = path.dirname(project);
    this.globals = new Map(Object.entries(globals).map(([name, value]) => [name.toLowerCase(), value]));
    this.readDocument(host.document(project), undefined, 0);
    this.imported.clear();
  }

  /** The final value, unescaped and trimmed. */
  property(name: string): Doubted<string> {
    const { value, doubt } = this.propertyAt(name.toLowerCase(), Infinity);
    return { value: unescape(value).trim(), doubt };
  }

  isTrue(name: string): boolean {
    return this.property(name).value.toLowerCase() === "true";
  }

  isGlobal(name: string): boolean {
    return this.globals.has(name.toLowerCase());
  }

  items(type: string): Doubted<readonly ProjectItem[]> {
    return this.itemTable.itemsAt(type.toLowerCase(), Infinity);
  }

  /** Whether the property gets a value after that position which owes nothing to its earlier one. */
  isOverwrittenAfter(name: string, position: number): boolean {
    const key = name.toLowerCase();
    const overwrites = ({ element, group, position: at }: Statement) =>
      at > position &&
      !element.attributes.Condition &&
      !group?.element.attributes.Condition &&
      !/\$/.test(element.text);
    return this.globals.has(key) || this.historyOf(key).assignments.some(overwrites);
  }

  /** Properties see those set before them. Items and targets see the final properties, and the items before them. */
  contextOf(statement: Statement, sees: "earlier" | "final"): ExpansionContext {
    const { element, document, position } = statement;
    const { host } = this;
    return {
      place: { path: document.isSdk ? this.project : document.path, line: element.line },
      files: host.files,
      syntax: host.syntax,
      system: this.system,
      projectFolder: this.folder,
      thisFile: document.path,
      environmentVariable: (name) => host.environmentVariable(name),
      property: (name) => {
        const describe = THIS_FILE_PROPERTIES.get(name);
        if (describe) return { value: escape(describe(document.path)) };
        return this.nested(() => this.propertyAt(name, sees === "final" ? Infinity : position));
      },
      items: (type) => {
        if (sees === "earlier") throw new Unevaluated(`@(${type}) in a property`);
        return this.nested(() => this.itemTable.itemsAt(type, position));
      },
    };
  }

  /** Whether the statement's condition and its group's hold. */
  holds(statement: Statement, sees: "earlier" | "final"): Doubted<boolean> {
    if (statement.holds) return statement.holds;
    const outer = statement.group
      ? this.holds(statement.group, sees)
      : statement.doubt
        ? { value: true, doubt: statement.doubt }
        : SURE;
    const { name, attributes } = statement.element;
    if (!outer.value || !attributes.Condition) return (statement.holds = outer);
    const context = this.contextOf(statement, sees);
    const isFileRelative = name === "Import" || name === "ImportGroup" || name === "PropertyGroup";
    const own = test(attributes.Condition, context, isFileRelative ? statement.document.folder : this.folder);
    return (statement.holds = own.value && outer.doubt ? outer : own);
  }

  private nested<T>(action: () => T): T {
    if (this.depth >= MAX_DEFINITION_DEPTH) throw new Unevaluated(`definitions more than ${this.depth} deep`);
    this.depth++;
    try {
      return action();
    } finally {
      this.depth--;
    }
  }

  /** The value before that position, still escaped. Takes the name in lower case. */
  propertyAt(name: string, position: number): Doubted<string> {
    const global = this.globals.get(name);
    if (global !== undefined) return { value: global };
    const { assignments, values } = this.historyOf(name);
    const count = countBefore(assignments, position);
    const after = (done: number) => values[done - 1] ?? initialProperty(name, this);
    while (values.length < count) values.push(this.assign(assignments[values.length], after(values.length)));
    return after(count);
  }

  private historyOf(name: string): History {
    const { end } = this.timeline;
    const history = this.histories.get(name);
    if (history?.end === end) return history;
    const added = this.timeline.statementsAbout(`$${name}`, history?.end);
    if (!history) {
      const started = { assignments: added, values: [], end };
      if (added.length > 0) this.histories.set(name, started);
      return started;
    }
    for (const statement of added) history.assignments.push(statement);
    history.end = end;
    return history;
  }

  private assign(statement: Statement, previous: Doubted<string>): Doubted<string> {
    const holds = this.holds(statement, "earlier");
    if (!holds.value) return previous;
    const { value, doubt } = expand(statement.element.text, this.contextOf(statement, "earlier"));
    const isSameEitherWay = value === previous.value && !previous.doubt;
    return { value, doubt: doubt ?? (isSameEitherWay ? undefined : holds.doubt) };
  }

  private readDocument(document: Document, doubt: Doubt | undefined, depth: number): void {
    if (this.imported.has(document)) return;
    if (depth > MAX_IMPORT_DEPTH) {
      throw new WorkspaceError(
        "broken-project",
        `imports are nested more than ${MAX_IMPORT_DEPTH} deep`,
        document.path,
      );
    }
    this.imported.add(document);
    if (!document.isSdk) this.documents.add(document);
    const { root } = document;
    const locals = root.attributes.TreatAsLocalProperty;
    if (locals) for (const name of splitList(locals.toLowerCase())) this.makeLocal(name);
    const sdks = document.isSdk ? [] : sdksOf(root);
    const importSdks = (file: string) => {
      for (const [element, sdk] of sdks) {
        const found = findSdkImport(this.host, this.folder, sdk, file);
        this.readImported(found, this.statement(element, document, doubt), doubt, depth);
        // Nearly every other SDK builds on the base one, which is therefore the best guess.
        const base = "missing" in found && element === root && baseSdkDocument(file);
        if (base) this.readDocument(base, doubt, depth + 1);
      }
    };
    importSdks("Sdk.props");
    this.readChildren(root, document, doubt, depth);
    importSdks("Sdk.targets");
  }

  /** The global value becomes the property's first assignment. */
  private makeLocal(name: string): void {
    const value = this.globals.get(name);
    if (value === undefined) return;
    this.globals.delete(name);
    const document = this.host.document(this.project);
    this.histories.set(name, {
      assignments: [{ element: document.root, document, position: -1 }],
      values: [{ value }],
      end: this.timeline.end,
    });
  }

  private statement(element: Element, document: Document, doubt?: Doubt): Statement {
    return statementAt(this.timeline.end++, element, document, doubt);
  }

  private readChildren(parent: Element, document: Document, doubt: Doubt | undefined, depth: number): void {
    for (const step of stepsOf(parent, document)) {
      if ("members" in step) this.timeline.reach(step, doubt);
      else this.readStatement(this.statement(step, document, doubt), depth);
    }
  }

  private readStatement(statement: Statement, depth: number): void {
    const { element, document } = statement;
    switch (element.name) {
      case "ImportGroup": {
        const holds = this.holds(statement, "earlier");
        return holds.value ? this.readChildren(element, document, holds.doubt, depth) : undefined;
      }
      case "Import":
        return this.readImport(statement, depth);
      case "Choose":
        return this.readChoose(statement, depth);
      case "Target":
        return void this.targets.set(element.attributes.Name?.toLowerCase() ?? "", statement);
      case "Sdk":
      case "UsingTask":
      case "ProjectExtensions":
        return;
      default:
        return this.noteUnread(statement, `cannot evaluate the element <${element.name}>`);
    }
  }

  /** After a branch in doubt, the later ones are in doubt too. */
  private readChoose({ element, document, doubt: outerDoubt }: Statement, depth: number): void {
    let doubt: Doubt | undefined;
    for (const branch of element.children) {
      const holds = this.holds(this.statement(branch, document), "earlier");
      if (!holds.value) continue;
      doubt ??= holds.doubt;
      this.readChildren(branch, document, outerDoubt ?? doubt, depth);
      if (!holds.doubt) return;
    }
  }

  private readImport(statement: Statement, depth: number): void {
    const holds = this.holds(statement, "earlier");
    if (!holds.value) return;
    const { Project = "", Sdk, Version = "", File } = statement.element.attributes;
    const fixed = statement.document.isSdk && File && toolsetDocument(File);
    if (fixed) return this.readDocument(fixed, holds.doubt, depth + 1);
    const context = this.contextOf(statement, "earlier");
    const written = expand(Project, context);
    if (written.doubt) this.unread.push({ ...written.doubt, position: statement.position });
    const found = Sdk
      ? findSdkImport(this.host, this.folder, `${Sdk}/${expand(Version, context).value}`, written.value)
      : locating(context.place, () => findImports(this.host, statement.document.folder, written.value));
    if (!written.doubt || !("missing" in found)) this.readImported(found, statement, holds.doubt, depth);
  }

  private readImported(found: Imported, statement: Statement, doubt: Doubt | undefined, depth: number): void {
    if (!("missing" in found)) return found.forEach((document) => this.readDocument(document, doubt, depth + 1));
    this.noteUnread(statement, `cannot find ${found.missing}`, found.help);
  }

  private noteUnread(statement: Statement, message: string, help?: string): void {
    const { place } = this.contextOf(statement, "earlier");
    this.unread.push({ ...place, message, help, position: statement.position });
  }
}

/** Each as `Name` or `Name/Version`, with the element that names it. */
function sdksOf(root: Element): [Element, string][] {
  const elements = root.children.filter((child) => child.name === "Sdk");
  return [
    ...splitList(root.attributes.Sdk ?? "").map((sdk): [Element, string] => [root, sdk]),
    ...elements.map((sdk): [Element, string] => [sdk, `${sdk.attributes.Name}/${sdk.attributes.Version ?? ""}`]),
  ];
}

function countBefore(statements: readonly Statement[], position: number): number {
  let [low, high] = [0, statements.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (statements[middle].position < position) low = middle + 1;
    else high = middle;
  }
  return low;
}
