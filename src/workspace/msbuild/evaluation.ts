import path from "node:path";
import { remember, splitList } from "../../collections";
import { locating, WorkspaceError } from "../errors";
import { MAX_DEFINITION_DEPTH, MAX_IMPORT_DEPTH } from "../disk/limits";
import { type Doubt, type Doubted, expand, type Scope, test } from "./expander";
import { escape, unescape, Unevaluated } from "./expression";
import type { Document, Host } from "./host";
import { findImports, findSdkImport, type Imported } from "./imports";
import { ItemTable, type ProjectItem } from "./items";
import { initialProperty, THIS_FILE_PROPERTIES } from "./reserved-properties";
import type { Element } from "./xml";

/** An element at its turn in the evaluation. */
export interface Statement {
  readonly element: Element;
  readonly document: Document;
  readonly position: number;
  /** The enclosing group, whose condition is tested once for all that it holds. */
  readonly group?: Statement;
  /** About whether it is reached at all. */
  readonly doubt?: Doubt;
  holds?: Doubted<boolean>;
}

/** An import or SDK that was not found, and so might have set anything. */
export interface Unread extends Doubt {
  readonly position: number;
}

interface History {
  readonly assignments: Statement[];
  /** The value after each assignment, as far as anyone has asked. */
  readonly values: Doubted<string>[];
}

/**
 * One project with one set of global properties, evaluated as MSBuild would without running anything.
 * Imports are followed at once. A property or item is worked out only when asked for, so that what cannot reach the
 * compiler costs nothing and raises no doubt.
 */
export class Evaluation {
  readonly folder: string;
  readonly documents = new Set<Document>();
  readonly unread: Unread[] = [];
  /** By name in lower case: a later target replaces an earlier one. */
  readonly targets = new Map<string, Statement>();
  readonly itemTable: ItemTable = new ItemTable(this);
  private readonly histories = new Map<string, History>();
  private readonly globals: Map<string, string>;
  private position = 0;
  private depth = 0;

  constructor(
    readonly host: Host,
    readonly project: string,
    globals: Readonly<Record<string, string>>,
  ) {
    this.folder = path.dirname(project);
    this.globals = new Map(Object.entries(globals).map(([name, value]) => [name.toLowerCase(), value]));
    this.readDocument(host.document(project), undefined, 0);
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
    return this.globals.has(key) || (this.histories.get(key)?.assignments.some(overwrites) ?? false);
  }

  /** Properties see those set before them. Items and targets see the final properties, and the items before them. */
  scopeOf({ element, document, position }: Statement, sees: "earlier" | "final"): Scope {
    const { host } = this;
    const file = document.isModel ? this.project : document.path;
    return {
      place: { path: file, line: document.isModel ? 1 : element.line },
      files: host.files,
      syntax: host.syntax,
      projectFolder: this.folder,
      thisFolder: path.dirname(file),
      environmentVariable: (name) => host.environmentVariable(name),
      property: (name) => {
        const describe = THIS_FILE_PROPERTIES.get(name);
        if (describe) return { value: escape(describe(file)) };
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
    const outer = statement.group ? this.holds(statement.group, sees) : { value: true, doubt: statement.doubt };
    const { name, attributes } = statement.element;
    if (!outer.value || !attributes.Condition) return (statement.holds = outer);
    const scope = this.scopeOf(statement, sees);
    const isFileRelative = /^(Import|ImportGroup|PropertyGroup)$/.test(name);
    const own = test(attributes.Condition, scope, isFileRelative ? scope.thisFolder : this.folder);
    return (statement.holds = own.value ? { value: true, doubt: outer.doubt ?? own.doubt } : own);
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

  private propertyAt(name: string, position: number): Doubted<string> {
    const global = this.globals.get(name);
    if (global !== undefined) return { value: global };
    const { assignments, values } = this.histories.get(name) ?? { assignments: [], values: [] };
    const count = countBefore(assignments, position);
    const after = (done: number) =>
      values[done - 1] ?? { value: escape(initialProperty(name, this.project, this.host)) };
    while (values.length < count) values.push(this.assign(assignments[values.length], after(values.length)));
    return after(count);
  }

  private assign(statement: Statement, previous: Doubted<string>): Doubted<string> {
    const holds = this.holds(statement, "earlier");
    if (!holds.value) return previous;
    const { value, doubt } = expand(statement.element.text, this.scopeOf(statement, "earlier"));
    const isSameEitherWay = value === previous.value && !previous.doubt;
    return { value, doubt: doubt ?? (isSameEitherWay ? undefined : holds.doubt) };
  }

  private readDocument(document: Document, doubt: Doubt | undefined, depth: number): void {
    if (this.documents.has(document)) return;
    if (depth > MAX_IMPORT_DEPTH) {
      throw new WorkspaceError(
        "broken-project",
        `imports are nested more than ${MAX_IMPORT_DEPTH} deep`,
        document.path,
      );
    }
    this.documents.add(document);
    const { root } = document;
    for (const name of splitList(root.attributes.TreatAsLocalProperty?.toLowerCase() ?? "")) this.makeLocal(name);
    const importSdks = (file: string) => {
      for (const [element, sdk] of sdksOf(root)) {
        const found = findSdkImport(this.host, this.folder, sdk, file);
        this.readImported(found, this.statement(element, document, doubt), doubt, depth);
        // Nearly every other SDK builds on the base one, which is therefore the best guess.
        const base = "missing" in found && element === root && this.host.model(`Microsoft.NET.Sdk/${file}`);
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
    });
  }

  private statement(element: Element, document: Document, doubt?: Doubt, group?: Statement): Statement {
    return { element, document, position: this.position++, group, doubt, holds: undefined };
  }

  private readChildren(parent: Element, document: Document, doubt: Doubt | undefined, depth: number): void {
    for (const element of parent.children) {
      const statement = this.statement(element, document, doubt);
      const members = () => element.children.map((child) => this.statement(child, document, undefined, statement));
      switch (element.name) {
        case "PropertyGroup":
          for (const member of members()) {
            remember(this.histories, member.element.key, () => ({ assignments: [], values: [] })).assignments.push(
              member,
            );
          }
          break;
        case "ItemGroup":
          for (const member of members()) this.itemTable.addStatement(member);
          break;
        case "ItemDefinitionGroup":
          for (const member of members()) this.itemTable.addDefinition(member);
          break;
        case "ImportGroup": {
          const holds = this.holds(statement, "earlier");
          if (holds.value) this.readChildren(element, document, holds.doubt, depth);
          break;
        }
        case "Import":
          this.readImport(statement, depth);
          break;
        case "Model": {
          const model = document.isModel ? this.host.model(element.attributes.Name ?? "") : undefined;
          if (model) this.readDocument(model, doubt, depth);
          break;
        }
        case "Choose":
          this.readChoose(statement, depth);
          break;
        case "Target":
          this.targets.set(element.attributes.Name?.toLowerCase() ?? "", statement);
      }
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
    const scope = this.scopeOf(statement, "earlier");
    const { Project = "", Sdk, Version = "" } = statement.element.attributes;
    const written = expand(Project, scope);
    if (written.doubt) this.unread.push({ ...written.doubt, position: statement.position });
    const found = Sdk
      ? findSdkImport(this.host, this.folder, `${Sdk}/${expand(Version, scope).value}`, written.value)
      : locating(scope.place, () => findImports(this.host, scope.thisFolder, written.value));
    if (!written.doubt || !("missing" in found)) this.readImported(found, statement, holds.doubt, depth);
  }

  private readImported(found: Imported, statement: Statement, doubt: Doubt | undefined, depth: number): void {
    if (!("missing" in found)) return found.forEach((document) => this.readDocument(document, doubt, depth + 1));
    const { place } = this.scopeOf(statement, "earlier");
    this.unread.push({ ...place, message: `cannot find ${found.missing}`, position: statement.position });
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
