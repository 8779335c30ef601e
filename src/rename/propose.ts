import { basename, dirname, sep } from "node:path";
import { globalImportsOf } from "../binding/imports";
import type { ChangeSet, NewFile, SymbolRename } from "../changes/change-set";
import { append, distinct, once } from "../collections";
import { isXamlName } from "../markup/xaml/xaml-file";
import { InputError, type Edit } from "../text";
import { isTopLevel, type TypeDeclaration } from "./declarations";
import { renameInFile } from "./file/rename-in-file";
import type { RenameStyle } from "./file/style";
import { Findings } from "./findings";
import { Future } from "./future";
import { editsInText } from "./mentions/in-code";
import { editsInOtherFile } from "./mentions/in-files";
import { Mentions, type MentionMode } from "./mentions/mentions";
import { RazorRenaming } from "./razor/razor-renaming";
import { RenameMap } from "./rename-map";
import type { Census } from "./repository/census";
import { ChangedNames, hasAnyOf } from "./repository/changed-names";
import { FileMoves } from "./repository/file-moves";
import { editsInEditorConfig } from "./repository/file-patterns";
import { Limits } from "./repository/limits";
import { followLocalizedTypes } from "./repository/localizers";
import { MSBUILD_FILE } from "./repository/msbuild-text";
import { editsInProjectFile } from "./repository/project-files";
import { Resources } from "./repository/resources";
import { RootNamespaces } from "./repository/root-namespaces";
import { XamlLinks } from "./xaml/links";
import { XamlRenaming } from "./xaml/xaml-renaming";

export interface RenameOptions {
  /** What becomes of old names in strings and settings. Left out, each holds the rename up. */
  readonly mentions?: MentionMode;
  styleOf(path: string): RenameStyle;
  isGenerated(path: string, text: string): boolean;
}

export interface RenameProposal {
  readonly changes: ChangeSet;
  readonly findings: Findings;
}

/** Works out all that some renames change in a repository. It vouches for nothing: the proof does that. */
export function proposeRenames(
  census: Census,
  renames: readonly SymbolRename[],
  options: RenameOptions,
): RenameProposal {
  return new Renaming(census, withFileLocalTypes(renames, census), options).propose();
}

const BINARY_FILE =
  /\.(png|jpe?g|gif|ico|bmp|webp|[to]tf|woff2?|eot|dll|exe|pdb|so|dylib|zip|gz|7z|s?nupkg|pdf|mp[34]|wav|snk|pfx|bin)$/i;

class Renaming {
  private readonly findings = new Findings();
  private readonly edits = new Map<string, Edit[]>();
  private readonly creates: NewFile[] = [];
  private readonly offshoots = new Map<string, string[]>();
  private readonly future: Future;
  private readonly names: ChangedNames;
  private readonly roots: RootNamespaces;
  private readonly moves: FileMoves;
  private readonly mentions: Mentions;
  private readonly limits: Limits;
  private readonly links: XamlLinks;
  private readonly xaml: XamlRenaming;

  constructor(
    private readonly census: Census,
    private readonly list: readonly SymbolRename[],
    private readonly options: RenameOptions,
  ) {
    const { findings } = this;
    const renames = new RenameMap(list, (path) => census.files.has(path));
    this.future = new Future(renames, census, new Set(census.projects));
    const names = (this.names = new ChangedNames(census, this.future));
    const moves = (this.moves = new FileMoves(census, names.movedTypes, renames));
    const roots = (this.roots = new RootNamespaces(census, renames));
    const resources = new Resources(census, renames, roots, moves);
    for (const [path, edits] of roots.edits) this.add(path, edits);
    for (const [path, edit] of followLocalizedTypes({ census, renames, roots, resources, moves, findings }))
      this.add(path, [edit]);
    const assemblies = new Set(this.compilations().map(({ inputs }) => inputs.assemblyName));
    this.mentions = new Mentions(names, resources, assemblies, options.mentions, findings);
    this.limits = new Limits(census, names, this.mentions, findings);
    this.links = new XamlLinks(census, moves.moves);
    this.xaml = new XamlRenaming(census, this.future, this.links, this.mentions, findings);
  }

  propose(): RenameProposal {
    const { census, findings, moves, limits } = this;
    const mayMention = hasAnyOf(new Set([...this.names.oldWords, ...this.renamedResourceWords()]));
    const isAffected = this.affectedSources();
    for (const path of census.sources) this.renameInSource(path, isAffected, mayMention);
    const razor = new RazorRenaming(census, this.future, this.roots, this.mentions, findings);
    for (const path of census.razorFiles) razor.rename(path, mayMention(census.snapshot.read(path) ?? ""));
    for (const [path, edits] of razor.edits()) {
      this.add(path, edits);
      limits.noteSource(path, census.snapshot.read(path) ?? "", edits);
    }
    this.doubtUnreadable();

    const handled = new Set([...census.sources, ...census.razorFiles, ...census.unreadable.map(({ path }) => path)]);
    for (const path of census.files)
      if (!handled.has(path) && !BINARY_FILE.test(path)) this.renameInOtherFile(path, mayMention);
    for (const project of census.files) if (/\.(fs|vb)proj$/i.test(project)) limits.doubtOtherLanguage(project);
    limits.notePackages();
    const edits = Array.from(this.edits, ([path, list]) => ({ path, edits: list }));
    return { changes: { edits, creates: this.creates, moves: moves.moves, renames: this.list }, findings };
  }

  private renameInSource(
    path: string,
    isAffected: (path: string, text: string) => boolean,
    mayMention: (text: string) => boolean,
  ): void {
    const { options } = this;
    const file = this.census.snapshot.file(path);
    const { text } = file;
    const textEdits = [
      ...(mayMention(text) ? editsInText(path, file.trees, options.isGenerated(path, text), this.mentions) : []),
      ...this.links.editsInCode(path, file),
    ];
    const style = once(() => ({ isFileScoped: this.prefersFileScopes(), ...options.styleOf(path) }));
    const renamed = isAffected(path, text) ? renameInFile(file, this.future, style, textEdits) : undefined;
    this.add(path, renamed?.edits ?? textEdits);
    this.limits.noteSource(path, text, renamed?.respellings ?? []);
    this.limits.noteCopiedNames(path, renamed?.copied ?? []);
    for (const { stem, text: newText, spans } of renamed?.offshoots ?? []) {
      const newPath = this.moves.newFileBeside(path, stem);
      this.creates.push({ path: newPath, text: newText, takenFrom: { path, spans } });
      append(this.offshoots, path, newPath);
    }
  }

  private renameInOtherFile(path: string, mayMention: (text: string) => boolean): void {
    const text = this.readText(path);
    if (text === undefined || /\.(vb|fs[ix]?|vbproj|fsproj)$/i.test(path)) return;
    const { future, mentions, moves, offshoots } = this;
    if (basename(path) === ".editorconfig") this.add(path, editsInEditorConfig(path, text, this.census, moves));
    if (isXamlName(path)) {
      this.add(path, this.xaml.editsIn(path, text));
    } else if (MSBUILD_FILE.test(path)) {
      this.add(
        path,
        editsInProjectFile(path, text, { future, mentions, moves, offshoots, compilations: this.compilations() }),
      );
    } else if (mayMention(text)) {
      this.add(path, editsInOtherFile(path, text, mentions));
    }
  }

  /** Undefined for a file that is no text. */
  private readText(path: string): string | undefined {
    try {
      const text = this.census.snapshot.read(path);
      return text?.includes("\0") ? undefined : text;
    } catch (error) {
      if (error instanceof InputError) return undefined;
      throw error;
    }
  }

  /** A file that spells none of the changed words can notice only through an extension or a global using. */
  private affectedSources(): (path: string, text: string) => boolean {
    const { census, future, names } = this;
    if (names.movedTypes.some(({ mayHoldExtensions }) => mayHoldExtensions)) return () => true;
    const hasWord = hasAnyOf(names.words);
    const withNewImports = new Set(
      this.compilations()
        .filter((compilation) =>
          globalImportsOf(compilation).some(
            ({ target }) =>
              target.kind === "namespace" && future.successorOf(compilation, target.fullName) !== target.fullName,
          ),
        )
        .map(({ inputs }) => inputs.projectPath),
    );
    return (path, text) =>
      hasWord(text) || /\\[uU]\d/.test(text) || census.projectsOf(path).some((project) => withNewImports.has(project));
  }

  private renamedResourceWords(): string[] {
    const renamed = this.mentions.resources.all.filter((resource) => resource.name !== resource.newName());
    return distinct(renamed.map(({ name }) => name.split(".")[0]));
  }

  private doubtUnreadable(): void {
    const hasWord = hasAnyOf(this.names.words);
    for (const { path, message, offset } of this.census.unreadable) {
      const isProject = MSBUILD_FILE.test(path);
      const sources = isProject
        ? [...this.census.files].filter((file) => /\.cs$/i.test(file) && file.startsWith(dirname(path) + sep))
        : [path];
      const mayUseIt = (source: string) =>
        hasWord(
          Buffer.from(this.census.snapshot.readBytes(source) ?? [])
            .toString()
            .replaceAll("\0", ""),
        );
      if (!sources.some(mayUseIt)) continue;
      this.findings.doubts.push({
        code: "unreadable",
        path,
        offset,
        message: `${basename(path)} may use what is renamed, but cannot be rewritten: ${message}`,
        help: "mend it first, or pass --allow-unproven to leave it as it is",
      });
    }
  }

  private readonly prefersFileScopes = once(() => {
    const namespaces = this.census.namespaces.filter(({ declaredIn }) => /\.cs$/i.test(declaredIn));
    return namespaces.filter(({ isFileScoped }) => isFileScoped).length * 2 >= namespaces.length;
  });

  private readonly compilations = once(() =>
    this.census.projects.flatMap((project) => this.census.snapshot.compilationsOf(project)),
  );

  private add(path: string, edits: readonly Edit[]): void {
    for (const edit of edits) append(this.edits, path, edit);
  }
}

/** A `file` type goes along if every other type of its namespace declaration leaves, since only they can use it. */
function withFileLocalTypes(renames: readonly SymbolRename[], census: Census): readonly SymbolRename[] {
  const map = new RenameMap(renames, () => true);
  const byPlace = new Map<string, TypeDeclaration[]>();
  for (const type of census.ownTypes())
    if (isTopLevel(type)) append(byPlace, `${type.declaredIn} ${type.namespace}`, type);
  const followers = [...byPlace.values()].flatMap((types) => {
    const locals = types.filter(({ isFileLocal }) => isFileLocal);
    if (locals.length === 0) return [];
    const destinations = distinct(
      types.filter((type) => !type.isFileLocal).map((type) => map.typeNameOf(type).namespace.join(".")),
    );
    const isLeft = (type: TypeDeclaration) =>
      map.nameOfDeclared(type).namespace === map.namespaceFor(type.namespace.join("."));
    return locals
      .filter(
        (type) => destinations.length === 1 && isLeft(type) && map.nameOfDeclared(type).namespace !== destinations[0],
      )
      .map((type): SymbolRename => {
        const { namespace, path, declaredIn } = type;
        const to = { namespace: destinations[0].split(".").filter(Boolean), path: map.typeNameOf(type).path };
        return { kind: "type", from: { namespace, path, declaredIn }, to };
      });
  });
  return [...followers, ...renames];
}
