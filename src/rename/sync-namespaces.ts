import { dirname, relative, sep } from "node:path";
import { joinNames } from "../binding/meaning";
import type { SymbolRename } from "../changes/change-set";
import { append, distinct } from "../collections";
import { isTopLevel, simpleNameOf, type TypeDeclaration } from "./declarations";
import { identifierFor, isUnder, partsOf, prefixesOf } from "./dotted-names";
import type { PlacedReason } from "./findings";
import { fullNameOf } from "./rename-map";
import type { Census } from "./repository/census";

export interface SyncOptions {
  /** Whether the user's choice of files takes in this one. Generated files are not chosen. */
  isChosen(path: string): boolean;
  /** Whether the settings switch IDE0130 or its ReSharper counterpart off for a file. */
  isOptedOut(path: string): boolean;
}

interface Candidate {
  readonly path: string;
  readonly types: readonly TypeDeclaration[];
  readonly wanted: string;
}

type Stay = Pick<PlacedReason, "code" | "message" | "help">;

const SUPPRESSION =
  /^[ \t]*(#\s*pragma\s+warning\s+disable\b.*\bIDE0130\b|\/\/\s*ReSharper disable\b.*\b(CheckNamespace|All)\b|\/\/\s*sharpshift-ignore\s*$)|SuppressMessage.*(IDE0130|CheckNamespace)/m;
const SKIPPED_FOLDER = /NamespaceFoldersToSkip\/=([^/]+)\/@EntryIndexedValue">\s*True/gi;

/** Finds the types whose namespace is not the one that their project and folder give, and which of them may move. */
export class NamespaceSync {
  /** The files that stay as they are, and why. */
  readonly stays: PlacedReason[] = [];
  private readonly candidates = new Map<string, Candidate>();
  private readonly typesByFile = new Map<string, TypeDeclaration[]>();
  private readonly typesByName = new Map<string, TypeDeclaration[]>();

  constructor(
    private readonly census: Census,
    private readonly options: SyncOptions,
  ) {
    for (const type of census.types.filter(isTopLevel)) {
      append(this.typesByFile, type.declaredIn, type);
      append(this.typesByName, fullNameOf(type), type);
    }
    for (const path of census.sources) if (options.isChosen(path)) this.consider(path);
    this.settle();
  }

  /** One for each part of each type that moves. */
  renames(): SymbolRename[] {
    const moving = new Map<TypeDeclaration, string>();
    for (const { types, wanted } of this.candidates.values()) {
      for (const part of types.flatMap((type) => this.partsOf(type))) moving.set(part, wanted);
    }
    return Array.from(moving, ([{ namespace, path, declaredIn }, wanted]) => {
      return { kind: "type", from: { namespace, path, declaredIn }, to: { namespace: partsOf(wanted), path } };
    });
  }

  /** Leaves the files that declare a type or namespace of this full name. False if none of them was to move. */
  leave(isBlamed: (type: TypeDeclaration, wanted: string) => boolean, why: Stay): boolean {
    const blamed = [...this.candidates.values()].filter(({ types, wanted }) =>
      types.some((type) => isBlamed(type, wanted)),
    );
    for (const candidate of blamed) this.stay(candidate, why);
    this.settle();
    return blamed.length > 0;
  }

  private consider(path: string): void {
    const types = this.typesByFile.get(path) ?? [];
    const projects = this.census.projectsOf(path);
    if (types.length === 0 || projects.length === 0) return;
    const wishes = distinct(projects.map((project) => this.namespaceFor(path, project)));
    const wanted = wishes.find((wish) => wish !== undefined);
    const present = distinct(types.map(({ namespace }) => namespace.join(".")));
    if (wanted === "" || (present.length === 1 && present[0] === wanted)) return;
    const candidate = { path, types, wanted: wanted ?? "" };
    const text = this.census.snapshot.read(path) ?? "";
    const why = this.reasonToStay(candidate, present, wishes.length > 1 || wanted === undefined, text);
    if (why) this.stay(candidate, why);
    else {
      // The class of top-level statements is in the global namespace, whatever its other parts say.
      const movable = types.filter((type) => !(fullNameOf(type) === "Program" && type.isPartial));
      if (movable.length > 0) this.candidates.set(path, { ...candidate, types: movable });
    }
  }

  private reasonToStay(
    { path, wanted }: Candidate,
    present: readonly string[],
    isLinked: boolean,
    text: string,
  ): Stay | undefined {
    const { snapshot } = this.census;
    const [project] = this.census.projectsOf(path);
    const root = this.census.rootNamespaceOf(project);
    if (root === undefined) return { code: "unevaluated", message: "the project's RootNamespace cannot be evaluated" };
    if (isLinked)
      return {
        code: "linked-file",
        message: "the file is linked into a project, so no one folder gives its namespace",
      };
    if (this.options.isOptedOut(path) || SUPPRESSION.test(text) || this.isSkippedByReSharper(path, project)) {
      return {
        code: "suppressed",
        message: "the settings or a comment say that its namespace need not follow its folder",
      };
    }
    if (present.length > 1) {
      return {
        code: "several-namespaces",
        message: "the file has types in several namespaces",
        help: "give each namespace a file of its own",
      };
    }
    const [namespace] = present;
    const isLibrary = ({ path: home }: { path: string | undefined }) => !this.census.projects.includes(home ?? "");
    const isForeign = partsOf(namespace)[0] !== partsOf(wanted)[0];
    const isShared = () =>
      snapshot
        .compilationsOf(project)
        .some((compilation) => compilation.assembliesDeclaring(namespace).some(isLibrary));
    const isOnPurpose =
      namespace !== "" &&
      !(root !== "" && isUnder(namespace, root)) &&
      (isShared() || (isForeign && /^(System|Microsoft|JetBrains)\b/.test(namespace)));
    return isOnPurpose
      ? { code: "library-namespace", message: `\`${namespace}\` is a library's namespace, which was chosen on purpose` }
      : undefined;
  }

  /** As Roslyn derives it. Undefined for a file outside the project's folder. */
  private namespaceFor(path: string, project: string): string | undefined {
    const folders = relative(dirname(project), dirname(path)).split(sep).filter(Boolean);
    if (folders[0] === "..") return undefined;
    const root = this.census.rootNamespaceOf(project) ?? "";
    return [root, ...folders]
      .flatMap((name) => name.split("."))
      .filter(Boolean)
      .map(identifierFor)
      .join(".");
  }

  private isSkippedByReSharper(path: string, project: string): boolean {
    const settings = this.census.snapshot.read(`${project}.DotSettings`) ?? "";
    const folder = relative(dirname(project), dirname(path)).replaceAll(sep, "\\").toLowerCase();
    return [...settings.matchAll(SKIPPED_FOLDER)].some(([, escaped]) => {
      const skipped = escaped
        .replace(/_([\da-f]{4})/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
        .toLowerCase();
      return `${folder}\\`.startsWith(`${skipped}\\`);
    });
  }

  /** Each file that stays can hold up another, through a partial type or a name that it keeps. */
  private settle(): void {
    for (let count = -1; count !== this.candidates.size;) {
      count = this.candidates.size;
      const holders = this.holdersOfNames();
      for (const candidate of [...this.candidates.values()]) {
        const why = candidate.types
          .map((type) => this.splitOf(type, candidate) ?? this.collisionOf(type, candidate, holders))
          .find(Boolean);
        if (why) this.stay(candidate, why);
      }
    }
  }

  private splitOf(type: TypeDeclaration, { path, wanted }: Candidate): Stay | undefined {
    const follows = ({ declaredIn }: TypeDeclaration) => {
      if (this.candidates.has(declaredIn)) return this.candidates.get(declaredIn)?.wanted === wanted;
      // What a build generates is made again, and a designer or Razor file goes along with its class.
      if (!this.census.files.has(declaredIn)) return true;
      const isAlone = this.typesByFile.get(declaredIn)?.length === 1;
      return dirname(declaredIn) === dirname(path) && isAlone && !this.stays.some((stay) => stay.path === declaredIn);
    };
    const other = this.partsOf(type).find((part) => !follows(part));
    if (!other) return undefined;
    const place = relative(dirname(path), other.declaredIn).replaceAll(sep, "/");
    return {
      code: "split-partial-type",
      message: `\`${simpleNameOf(type)}\` has another part, in ${place}, which cannot go along`,
      help: "put the parts in one folder",
    };
  }

  private collisionOf(
    type: TypeDeclaration,
    { wanted }: Candidate,
    holders: ReadonlyMap<string, readonly TypeDeclaration[]>,
  ): Stay | undefined {
    const name = fullNameOf({ namespace: partsOf(wanted), path: type.path });
    const parts = this.partsOf(type);
    const meets = (other: TypeDeclaration) => !parts.includes(other) && this.seeEachOther(type, other);
    const rival =
      [name, ...prefixesOf(wanted)]
        .flatMap((each) => holders.get(each) ?? [])
        .find((other) => meets(other) && !other.isFileLocal && !type.isFileLocal) ??
      holders.get(`${name}.`)?.find(meets);
    if (!rival) return undefined;
    return {
      code: "collision",
      message: `\`${joinNames(wanted, simpleNameOf(type))}\` would clash with \`${fullNameOf(rival)}\``,
      help: "rename one of the two",
    };
  }

  /** The types by the full names that they will have, and with a dot at the end, by each namespace around them. */
  private holdersOfNames(): Map<string, TypeDeclaration[]> {
    const holders = new Map<string, TypeDeclaration[]>();
    for (const [path, types] of this.typesByFile) {
      for (const type of types) {
        const candidate = this.candidates.get(path);
        const namespace = candidate?.types.includes(type) ? candidate.wanted : type.namespace.join(".");
        append(holders, fullNameOf({ namespace: partsOf(namespace), path: type.path }), type);
        for (const prefix of prefixesOf(namespace)) append(holders, `${prefix}.`, type);
      }
    }
    return holders;
  }

  /** Itself included. Those under `#if` and `#else` count as parts too. */
  private partsOf(type: TypeDeclaration): TypeDeclaration[] {
    const projects = this.census.projectsOf(type.declaredIn);
    return (this.typesByName.get(fullNameOf(type)) ?? []).filter(
      (other) =>
        other.declaredIn === type.declaredIn ||
        (!type.isFileLocal &&
          !other.isFileLocal &&
          this.census.projectsOf(other.declaredIn).some((project) => projects.includes(project))),
    );
  }

  private seeEachOther(first: TypeDeclaration, second: TypeDeclaration): boolean {
    const { snapshot, projects } = this.census;
    const homes = [first, second].map(({ declaredIn }) => this.census.projectsOf(declaredIn));
    if (homes[0].some((project) => homes[1].includes(project))) return true;
    return (
      (first.isPublic || second.isPublic) &&
      projects.some((project) => {
        const seen = [
          project,
          ...snapshot.compilationsOf(project)[0].inputs.projects.map(({ inputs }) => inputs.projectPath),
        ];
        return homes.every((home) => home.some((each) => seen.includes(each)));
      })
    );
  }

  private stay({ path, types }: Candidate, why: Stay): void {
    this.candidates.delete(path);
    const [{ offset, namespace }] = types;
    const name = simpleNameOf(types[0]);
    const where = namespace.length === 0 ? "the global namespace" : `\`${namespace.join(".")}\``;
    this.stays.push({
      ...why,
      path,
      offset,
      length: name.length,
      message: `\`${name}\` stays in ${where}: ${why.message}`,
    });
  }
}
