import {
  LiveState,
  Modifier,
  NONE,
  NodeKind,
  anyOf,
  conditionKey,
  coveringDefines,
  isTypeDeclaration,
  type Condition,
  type Defines,
  type SyntaxTree,
} from "../syntax";
import { RowKind, buildOutline, type Outline, type OutlineFacts, type OutlineRow } from "./outline";
import { hasCustomParams } from "./params-collections";
import { argumentCapturersIn, attributesNamed, firstArgumentOf } from "./source-attributes";
import {
  addAllSymbols,
  addDeclarationSymbols,
  combinationsOf,
  conditionWithin,
  conditionsSplitting,
  outlastsItsBranch,
} from "./source-conditions";
import { constantTextOf } from "./source-constants";
import {
  declarationSitesOf,
  memberHeaderOf,
  memberNameOf,
  memberSitesOf,
  parametersOf,
  type NamespaceSite,
  type TypeSite,
} from "./source-headers";
import { errorHidingDeclaration, parseDeclarations } from "./source-parse";
import { topLevelLocalsOf } from "./top-level-locals";
import { packExtension, packType } from "./traits";
import { usingOf } from "./written";
import { xmlnsArgumentsOf } from "./xmlns-definitions";

/** Parses until each `#if` branch has been live, so that one outline serves every configuration. */
export function outlineSource(text: string, onTree?: (tree: SyntaxTree) => void): Outline {
  const noDefines = new Set<string>();
  const findings = new Findings();
  const addUnder = (defines: Defines) => {
    const tree = parseDeclarations(text, defines);
    findings.add(tree, defines);
    onTree?.(tree);
    return tree;
  };
  if (addUnder(noDefines).directives.some((directive) => directive.kind === "if")) {
    const covering = coveringDefines(text, [noDefines]);
    for (const defines of covering) addUnder(defines);
    for (const defines of findings.furtherDefines([noDefines, ...covering])) addUnder(defines);
  }
  return findings.outline();
}

interface Finding {
  readonly row: OutlineRow;
  /** Of its name. */
  readonly offset: number;
  readonly parent: Finding | undefined;
  /** What it is and where, which tells it from another reading of the same name. */
  readonly key: string;
  /** In the latest parse. */
  condition: Condition;
  /** Of what stands around it. */
  readonly outerCondition: Condition;
  /** Those of all parses, where they differ, as when two branches open the same namespace. */
  alternatives?: Map<string, Condition>;
}

type Item<List extends readonly unknown[] | undefined> = NonNullable<List>[number];

/** What the parses of one text found. A declaration is the same in each if its name has the same offset. */
class Findings {
  private readonly readingsByOffset = new Map<number, Finding[]>();
  private readonly namespaces = new Map<string, { declared: Set<Condition>; populated: Set<Condition> }>();
  /**
   * Conditions that cut through a declaration. They count for the whole file, since a modifier or a brace that is dead
   * in one parse may go with any name in another.
   */
  private readonly cuts = new Map<string, Condition>();
  private readonly capturingNames = new Set<string>();
  private readonly topLevelLocals = new Set<string>();
  private readonly symbols = new Set<string>();
  private readonly globalUsings = new Map<number, Item<OutlineFacts["globalUsings"]>>();
  private readonly friends = new Map<number, Item<OutlineFacts["internalsVisibleTo"]>>();
  private readonly xmlnsDefinitions = new Map<number, Item<OutlineFacts["xmlnsDefinitions"]>>();
  private readonly allSymbols = new Set<string>();
  private hasErrors = false;
  private isDoubtful = false;
  private hasCustomParams = false;

  add(tree: SyntaxTree, defines: Defines): void {
    const { namespaces, types } = declarationSitesOf(tree);
    const conditions = new Map<NamespaceSite | undefined, Condition>([[namespaces[0], true]]);
    for (const site of namespaces.slice(1)) {
      const lastNameToken = tree.lastToken(tree.firstChild(site.node));
      const condition = conditionWithin(tree, lastNameToken, conditions.get(site.parent) ?? true);
      conditions.set(site, condition);
      if (outlastsItsBranch(tree, site.node, lastNameToken)) this.addCuts([condition]);
      this.namespaceNamed(site.namespace).declared.add(condition);
    }
    const found = new Map<TypeSite | undefined, Finding>();
    for (const site of types) {
      const parent = found.get(site.containingType);
      found.set(site, this.addType(tree, site, parent, parent?.condition ?? conditions.get(site.scope) ?? true));
    }
    for (const name of topLevelLocalsOf(tree, defines)) this.topLevelLocals.add(name);
    this.addCapturingNames(tree);
    this.addFileFacts(tree);
  }

  /** Where `#if` cuts through a declaration, one parse for each branch does not show all that it can be. */
  furtherDefines(covering: readonly Defines[]): Set<string>[] {
    if (this.cuts.size === 0) return [];
    const conditions = [...this.readingsByOffset.values()].flat().map((finding) => finding.condition);
    return combinationsOf([...this.cuts.values()], conditions, covering);
  }

  outline(): Outline {
    const rows = this.namespaceRows();
    // An `#if` inside a body can unbalance its braces, and then each declaration after it is in doubt.
    const isErratic = this.hasErrors && this.allSymbols.size > 0;
    const rowNumbers = new Map<Finding | undefined, number>();
    for (const [, readings] of [...this.readingsByOffset].sort(([left], [right]) => left - right)) {
      const variations = [...this.cuts.values()];
      if (readings.length > 1 || isErratic) variations.push(...readings.map((reading) => reading.outerCondition));
      for (const finding of readings) {
        const condition = finding.alternatives ? anyOf([...finding.alternatives.values()]) : finding.condition;
        const guard = condition === true && variations.length === 0 ? undefined : { condition, variations };
        rowNumbers.set(finding, rows.length);
        rows.push(Object.assign({ parent: rowNumbers.get(finding.parent), guard }, finding.row));
      }
    }
    for (const name of this.capturingNames) rows.push({ kind: RowKind.ArgumentCapture, name });
    for (const name of this.topLevelLocals) rows.push({ kind: RowKind.TopLevelLocal, name });
    return buildOutline(rows, {
      symbols: [...(isErratic ? this.allSymbols : this.symbols)].sort(),
      isDoubtful: this.isDoubtful,
      hasCustomParams: this.hasCustomParams,
      globalUsings: [...this.globalUsings].sort(([left], [right]) => left - right).map(([, using]) => using),
      internalsVisibleTo: [...this.friends.values()],
      xmlnsDefinitions: [...this.xmlnsDefinitions.values()],
    });
  }

  private addType(tree: SyntaxTree, site: TypeSite, parent: Finding | undefined, outerCondition: Condition): Finding {
    const { node, name, header, scope } = site;
    const isProgram = tree.kind(node) === NodeKind.GlobalStatement;
    const nameToken = isProgram ? tree.firstToken(node) : tree.token(node);
    const typeParameters = tree.child(node, NodeKind.TypeParameterList);
    const headerEnd = typeParameters === NONE ? nameToken : tree.lastToken(typeParameters);
    const offset = tree.tokenStart(nameToken);
    const type = this.record({
      row: {
        kind: parent ? RowKind.NestedType : RowKind.Type,
        name,
        namespace: scope.namespace,
        position: tree.lines.lineOf(offset),
        traits: packType(header),
      },
      offset,
      parent,
      key: `${site.metadataName} in ${parent?.offset}`,
      condition: conditionWithin(tree, nameToken, outerCondition),
      outerCondition,
    });
    this.addCuts(conditionsSplitting(tree, node, headerEnd));
    if (outlastsItsBranch(tree, node, nameToken)) this.addCuts([type.condition]);
    if (!parent) this.namespaceNamed(scope.namespace).populated.add(type.condition);
    // Another part of a partial class may be the one that says `static`.
    if (!parent && (header.isStatic || header.isPartial)) this.addExtensions(tree, site, type);

    return type;
  }

  private addExtensions(tree: SyntaxTree, type: TypeSite, parent: Finding): void {
    for (const site of memberSitesOf(tree, type.node)) {
      const header = memberHeaderOf(tree, site, type.header);
      const nameToken = tree.token(site.node);
      if (!header.extension || nameToken === NONE) continue;
      const receiver = header.extension === "classic" ? parametersOf(tree, site.node)[0] : undefined;
      const name = memberNameOf(tree, site.node);
      this.record({
        row: { kind: RowKind.Extension, name, traits: packExtension(header) },
        offset: tree.tokenStart(nameToken),
        parent,
        key: `${name} in ${parent.key} at ${parent.offset}`,
        condition: conditionWithin(tree, nameToken, parent.condition),
        outerCondition: parent.condition,
      });
      this.addCuts(conditionsSplitting(tree, site.node, receiver === undefined ? nameToken : tree.lastToken(receiver)));
    }
  }

  private addCapturingNames(tree: SyntaxTree): void {
    for (const node of argumentCapturersIn(tree)) {
      const kind = tree.kind(node);
      if (kind === NodeKind.Delegate) this.capturingNames.add("Invoke");
      else if (kind === NodeKind.Constructor || isTypeDeclaration(kind))
        this.capturingNames.add(".ctor").add(tree.nodeName(node));
      else this.capturingNames.add(memberNameOf(tree, node));
    }
  }

  private addFileFacts(tree: SyntaxTree): void {
    const guarded = <Value>(node: number, value: Value) => ({
      value: { ...value, line: tree.lines.lineOf(tree.start(node)) },
      condition: conditionWithin(tree, tree.lastToken(node), true),
    });
    for (const node of tree.childrenOfKind(tree.root, NodeKind.UsingDirective)) {
      if (!tree.hasModifier(node, Modifier.Global)) continue;
      const externAliases = tree.childrenOfKind(tree.root, NodeKind.ExternAlias).map((alias) => tree.nodeName(alias));
      const nullableContext = LiveState.at(tree, tree.start(node)).annotations;
      const using = guarded(node, {
        ...usingOf(tree, node),
        externAliases,
        ...(nullableContext && { nullableContext }),
      });
      // The keyword, or the target, may be what is under `#if`.
      const target = tree.firstChild(node);
      const condition = conditionWithin(
        tree,
        tree.firstToken(node),
        conditionWithin(tree, tree.lastToken(target), true),
      );
      this.globalUsings.set(tree.end(target), { ...using, condition });
    }
    for (const attribute of attributesNamed(tree, tree.root, "InternalsVisibleTo")) {
      const argument = firstArgumentOf(tree, attribute);
      if (argument !== NONE)
        this.friends.set(tree.end(argument), guarded(argument, { text: constantTextOf(tree, argument) }));
    }
    for (const attribute of attributesNamed(tree, tree.root, "XmlnsDefinition")) {
      this.xmlnsDefinitions.set(tree.end(attribute), guarded(attribute, xmlnsArgumentsOf(tree, attribute)));
    }
    addDeclarationSymbols(tree, this.symbols);
    addAllSymbols(tree, this.allSymbols);
    this.hasCustomParams ||= hasCustomParams(tree);
    this.hasErrors ||= tree.errors.length > 0;
    this.isDoubtful ||= errorHidingDeclaration(tree) !== undefined;
  }

  private addCuts(conditions: readonly Condition[]): void {
    for (const condition of conditions) this.cuts.set(conditionKey(condition), condition);
  }

  private record(finding: Finding): Finding {
    const readings = this.readingsByOffset.get(finding.offset) ?? [];
    this.readingsByOffset.set(finding.offset, readings);
    const known = readings.find((reading) => reading.key === finding.key);
    if (!known) readings.push(finding);
    else if (conditionKey(known.condition) !== conditionKey(finding.condition)) {
      known.alternatives ??= new Map([[conditionKey(known.condition), known.condition]]);
      known.alternatives.set(conditionKey(finding.condition), (known.condition = finding.condition));
    }
    return known ?? finding;
  }

  private namespaceNamed(name: string): { declared: Set<Condition>; populated: Set<Condition> } {
    const namespace = this.namespaces.get(name) ?? { declared: new Set(), populated: new Set() };
    this.namespaces.set(name, namespace);
    return namespace;
  }

  private namespaceRows(): OutlineRow[] {
    const rows: OutlineRow[] = [];
    for (const [name, { declared, populated }] of this.namespaces) {
      const add = (kind: RowKind, conditions: Set<Condition>) => {
        const condition = anyOf([...conditions]);
        const guard = condition === true ? undefined : { condition, variations: [] };
        if (name && condition !== false) rows.push({ kind, name, guard });
      };
      add(RowKind.Namespace, populated);
      if (!populated.has(true)) add(RowKind.BareNamespace, declared);
    }
    return rows;
  }
}
