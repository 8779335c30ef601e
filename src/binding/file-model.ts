import { distinctBy, remember } from "../collections";
import type { Compilation } from "../symbols/model";
import {
  branchKeysOf,
  conditionKey,
  mayHaveBranches,
  parse,
  parseCrefs,
  symbolsOf,
  type Condition,
  type Defines,
  type ParseError,
  type SyntaxTree,
} from "../syntax";
import { Binder } from "./binder";
import { hypotheticalBuilds, realBuild, remoteBuilds, type Branching, type Build } from "./builds";
import { attributeNames } from "./positions";
import { rivalNames } from "./typing/operator-names";
import { extensionNames } from "./typing/uses";

export interface FileParts {
  readonly path: string;
  readonly text: string;
  /** Every build that holds the file; at least one. */
  readonly compilations: readonly Compilation[];
}

/** A file in one build. */
export interface FileView extends Build {
  readonly tree: SyntaxTree;
  readonly binder: Binder;
}

/** One text of a file, in every build that holds it. Nothing is parsed or looked up until it is asked for. */
export class FileModel implements Branching {
  readonly attachments: unknown[] = [];
  readonly path: string;
  readonly text: string;
  readonly compilations: readonly Compilation[];
  /** The lowest of its builds. */
  readonly languageVersion: number;
  private readonly real: readonly Build[];
  private readonly hasBranches: boolean;
  private readonly branchKeys = new Map<Defines, string>();
  private findBranchKey: ((defines: Defines) => string) | undefined;
  private treesByKey = new Map<string, SyntaxTree>();
  /** Those of the text that this one was made from, each until it has served a parse. */
  private earlierTrees: Map<string, SyntaxTree> | undefined;
  private readonly binders = new Map<Compilation, Binder>();
  private testedSymbols: Set<string> | undefined;
  private distinctlyParsed: readonly Build[] | undefined;
  private distinctlyBound: readonly FileView[] | undefined;

  constructor({ path, text, compilations }: FileParts) {
    if (compilations.length === 0) throw new RangeError(`${path} is in no compilation`);
    this.path = path;
    this.text = text;
    this.compilations = compilations;
    this.languageVersion = Math.min(...compilations.map(({ inputs }) => inputs.languageVersion));
    this.real = compilations.map(realBuild);
    this.hasBranches = mayHaveBranches(text);
  }

  withText(text: string): FileModel {
    const { path, compilations } = this;
    if (text === this.text) return this;
    const file = new FileModel({ path, text, compilations });
    file.earlierTrees = new Map(this.treesByKey);
    return file;
  }

  /** The same text in other builds. The two share their trees. */
  withCompilations(compilations: readonly Compilation[]): FileModel {
    const file = new FileModel({ path: this.path, text: this.text, compilations });
    if (file.languageVersion === this.languageVersion) file.treesByKey = this.treesByKey;
    return file;
  }

  /** One for each distinct set of live branches, those of real builds first. */
  get trees(): SyntaxTree[] {
    return this.buildsByTree().map((build) => this.treeIn(build));
  }

  get symbols(): ReadonlySet<string> {
    if (this.testedSymbols) return this.testedSymbols;
    const symbols = new Set<string>();
    if (this.hasBranches)
      for (const { test } of this.treeIn(this.real[0]).directives) if (test) symbolsOf(test, symbols);
    return (this.testedSymbols = symbols);
  }

  /** The first syntax error in a real build. A dormant branch may be broken. */
  syntaxError(): ParseError | undefined {
    return this.real.map((build) => this.treeIn(build).errors[0]).find((error) => error !== undefined);
  }

  /** One build for each of `trees`. Finding them needs no declarations. */
  buildsByTree(): readonly Build[] {
    if (!this.hasBranches) return (this.distinctlyParsed ??= this.real.slice(0, 1));
    return (this.distinctlyParsed ??= distinctBy(
      [...this.real, ...this.parsable(hypotheticalBuilds(this, this.real, []))],
      (build) => this.branchKey(build.compilation.defines),
    ));
  }

  /** One view for each build that reads the file differently or gives it other declarations to see. */
  views(): readonly FileView[] {
    if (this.distinctlyBound) return this.distinctlyBound;
    const real = distinctBy(
      this.real,
      ({ compilation }) =>
        `${compilation.inputs.projectPath}|${compilation.declarationsKey()}|${this.branchKey(compilation.defines)}`,
    );
    const hypothetical = this.parsable(hypotheticalBuilds(this, this.real, this.conditionsOnNames(real)));
    return (this.distinctlyBound = [...real, ...hypothetical].map((build) => this.viewIn(build)));
  }

  /** Further builds, in which other files declare other members. See `remoteBuilds`. */
  remoteBuilds(): Build[] {
    return this.parsable(remoteBuilds(this, this.views()));
  }

  viewIn(build: Build): FileView {
    const { compilation, isHypothetical, label } = build;
    const tree = this.treeIn(build);
    let binder = this.binders.get(compilation);
    if (!binder) this.binders.set(compilation, (binder = new Binder(tree, compilation, this.path)));
    return { compilation, isHypothetical, label, tree, binder };
  }

  treeIn({ compilation: { defines } }: Build): SyntaxTree {
    const key = this.branchKey(defines);
    const known = this.treesByKey.get(key);
    if (known) return known;
    const earlier = this.earlierTrees?.get(key);
    this.earlierTrees?.delete(key);
    const tree = parse(this.text, { defines, languageVersion: this.languageVersion, earlier });
    this.treesByKey.set(key, tree);
    return tree;
  }

  branchKey(defines: Defines): string {
    if (!this.hasBranches) return "";
    return remember(this.branchKeys, defines, () => (this.findBranchKey ??= branchKeysOf(this.text))(defines));
  }

  /** A set of symbols under which the file does not parse is no build. */
  private parsable(builds: readonly Build[]): Build[] {
    return builds.filter((build) => this.treeIn(build).errors.length === 0);
  }

  /** The conditions under which the project declares something that this file may name. */
  private conditionsOnNames(builds: readonly Build[]): Condition[] {
    const conditions = new Set<Condition>();
    const projects = distinctBy(builds, ({ compilation }) => compilation.inputs.projectPath ?? "");
    for (const { compilation } of projects) {
      if (compilation.declarationSymbols().length === 0) continue;
      for (const condition of compilation.conditionsOnGlobalUsings()) conditions.add(condition);
      const addFor = (name: string) => compilation.conditionsOn(name).forEach((condition) => conditions.add(condition));
      for (const tree of this.trees) for (const name of namesUsedIn(tree)) addFor(name);
    }
    return distinctBy(
      [...conditions].filter((condition) => typeof condition !== "boolean"),
      conditionKey,
    );
  }
}

export function namesUsedIn(tree: SyntaxTree): Set<string> {
  const names = new Set([
    ...tree.identifierNames(),
    ...parseCrefs(tree).tree.identifierNames(),
    ...[...extensionNames(tree)].flatMap(rivalNames),
  ]);
  for (const name of attributeNames(tree)) names.add(`${name}Attribute`);
  return names;
}
