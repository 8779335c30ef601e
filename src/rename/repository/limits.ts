import { basename, dirname } from "node:path";
import { append } from "../../collections";
import { simpleNameOf, type TypeDeclaration } from "../declarations";
import type { CopiedName } from "../file/respell";
import type { Findings } from "../findings";
import type { Mentions } from "../mentions/mentions";
import type { Edit } from "../../text";
import { fullNameOf } from "../rename-map";
import type { Census } from "./census";
import type { ChangedNames } from "./changed-names";

// What a rename cannot mend, since it lies outside C# or outside the repository.

const STORES_TYPE_NAMES =
  /\b(TypeNameHandling\.(All|Auto|Objects|Arrays)|BinaryFormatter|Xaml(Writer|Services)\.Save|XamlXmlWriter|NetDataContractSerializer|AssemblyQualifiedName|SerializeReference|using (Hangfire|MassTransit|NServiceBus|Rebus|Quartz|Marten|Orleans)|ModelSnapshot)\b/;

/** Says what one source means for names that are stored or computed. `edits` are those of its names. */
export class Limits {
  private readonly movedByFile = new Map<string, TypeDeclaration[]>();
  private readonly storesSeen = new Set<string>();

  constructor(
    private readonly census: Census,
    private readonly names: ChangedNames,
    private readonly mentions: Mentions,
    private readonly findings: Findings,
  ) {
    for (const type of names.movedTypes) append(this.movedByFile, type.declaredIn, type);
  }

  noteSource(path: string, text: string, edits: readonly Edit[]): void {
    this.noteNameOf(path, text, edits);
    for (const type of this.movedByFile.get(path) ?? []) {
      this.noteContract(type, text);
      this.noteConvention(type, text);
    }
    const store = STORES_TYPE_NAMES.exec(text);
    const word = store?.[0].replace("using ", "");
    if (store && word && this.names.movedTypes.length > 0 && this.storesSeen.size < this.storesSeen.add(word).size) {
      const message = `\`${word}\` stores type names, and what is stored already has the old ones`;
      this.findings.notes.push({
        code: "stored-type-name",
        path,
        offset: store.index,
        message,
        help: "migrate the data, or map the old names when reading",
      });
    }
    if (text.includes("GetManifestResourceStream")) this.holdComputedResources(path, text);
  }

  /** An old name that changes in a message is expected. A name that only gets longer there is not. */
  noteCopiedNames(path: string, copied: readonly CopiedName[]): void {
    const message =
      "the compiler copies this argument's spelling into a string (CallerArgumentExpression), and that changes";
    for (const { offset } of copied.filter(({ isBystander }) => isBystander))
      this.mentions.holdByHand(path, offset, message);
    const first = copied.find(({ isBystander }) => !isBystander);
    if (first) this.findings.notes.push({ code: "nameof-value", path, offset: first.offset, message });
  }

  notePackages(): void {
    const { snapshot } = this.census;
    const byProject = new Map<string, TypeDeclaration[]>();
    for (const type of this.names.movedTypes.filter(({ isPublic }) => isPublic)) {
      for (const project of this.census.projectsOf(type.declaredIn)) append(byProject, project, type);
    }
    for (const [project, types] of byProject) {
      if (!/\.csproj$/i.test(project)) continue;
      const isTrue = (name: string) => snapshot.workspace.propertyOf(project, name)?.toLowerCase() === "true";
      const isPacked =
        isTrue("GeneratePackageOnBuild") ||
        /<(IsPackable>\s*true|PackageId>|PackageVersion>|PackageTags>)/i.test(snapshot.read(project) ?? "") ||
        (isTrue("IsPackable") && Boolean(snapshot.workspace.propertyOf(project, "PackageLicenseExpression"))) ||
        this.census.files.has(`${dirname(project)}/PublicAPI.Shipped.txt`);
      if (!isPacked) continue;
      const others = types.length > 1 ? ` and ${types.length - 1} more` : "";
      const message = `the package's public API changes (\`${fullNameOf(types[0])}\`${others}), which breaks code outside the repository`;
      this.findings.notes.push({
        code: "public-api",
        path: project,
        message,
        help: "publish it as a new major version",
      });
    }
  }

  /** F# and Visual Basic are not bound, so a file that spells a changed name may or may not use it. */
  doubtOtherLanguage(project: string): void {
    const { snapshot } = this.census;
    const projectText = snapshot.read(project) ?? "";
    if (!projectText.includes("ProjectReference")) return;
    const isBasic = /\.vbproj$/i.test(project);
    const wordsOf = (text: string) => new Set((isBasic ? text.toLowerCase() : text).match(/[\p{L}\p{N}_]+/gu));
    const imported = wordsOf(projectText);
    for (const path of this.census
      .filesBeside(project)
      .filter((file) => (isBasic ? /\.vb$/i : /\.fs[ix]?$/i).test(file))) {
      const text = snapshot.read(path) ?? "";
      const words = wordsOf(text);
      const has = (word: string, among = words) => among.has(isBasic ? word.toLowerCase() : word);
      const [mention] = this.mentions.find(text);
      const type = this.names.movedTypes.find(
        (each) =>
          (has(simpleNameOf(each)) || each.mayHoldExtensions) &&
          each.namespace.every((part) => has(part) || has(part, imported)),
      );
      const name = mention?.known.from ?? (type && fullNameOf(type));
      if (name === undefined) continue;
      this.findings.doubts.push({
        code: "other-language",
        path,
        offset: mention?.start,
        message: `${basename(path)} may use \`${name}\`, and ${isBasic ? "Visual Basic" : "F#"} is not rewritten`,
        help: "pass --allow-unproven, and mend that file by hand",
      });
    }
  }

  private noteNameOf(path: string, text: string, edits: readonly Edit[]): void {
    if (!text.includes("nameof")) return;
    for (const { start, end, text: spelling } of edits) {
      const [before, after] = [text.slice(start, end), spelling].map((name) => /[^.:@\s]*$/.exec(name)?.[0]);
      const isValue =
        /\bnameof\s*\([^()]*$/.test(text.slice(Math.max(0, start - 200), start)) &&
        /^\s*(<[^()]*>)?\s*\)/.test(text.slice(end, end + 200));
      if (!isValue || before === after) continue;
      const message = `the value of this \`nameof\` changes from "${before}" to "${after}"`;
      this.findings.notes.push({ code: "nameof-value", path, offset: start, length: end - start, message });
    }
  }

  private noteContract(type: TypeDeclaration, text: string): void {
    const attribute = /\b((?:Collection)?DataContract|ServiceContract|XmlRoot)(?:Attribute)?\b(\([^)]*\))?/.exec(
      text.slice(type.start, type.offset),
    );
    if (!attribute) return;
    const [from, to] = [fullNameOf(type), this.names.newNameOf(type)];
    const [, kind, settings = ""] = attribute;
    const changesName = from.split(".").at(-1) !== to.split(".").at(-1) && !/Name\s*=|^\("/.test(settings);
    const changesNamespace =
      kind.endsWith("DataContract") &&
      from.replace(/[^.]*$/, "") !== to.replace(/[^.]*$/, "") &&
      !/\bNamespace\s*=/.test(settings);
    if (!changesName && !changesNamespace) return;
    this.findings.notes.push({
      code: "data-contract",
      path: type.declaredIn,
      offset: type.offset,
      message: `the data contract of \`${from}\` takes its XML ${changesName ? "name" : "namespace"} from the type's, so old data will not be read`,
      help: `set Name and Namespace in [${kind}] before the rename`,
    });
  }

  /** ASP.NET finds these by their names, in routes, in strings and among the folders of the views. */
  private noteConvention(type: TypeDeclaration, text: string): void {
    const name = simpleNameOf(type);
    const kind = /(Controller|ViewComponent)$/.exec(name)?.[0];
    if (!kind || this.names.newNameOf(type).split(".").at(-1) === name) return;
    const bases = /^[^{;]*/.exec(text.slice(type.offset + name.length))?.[0] ?? "";
    if (!bases.includes(kind) && !text.includes("Microsoft.AspNetCore.Mvc")) return;
    this.findings.notes.push({
      code: "name-convention",
      path: type.declaredIn,
      offset: type.offset,
      length: name.length,
      message: `ASP.NET may find \`${name}\` and its views by that name`,
      help: `check the routes, links and folders that say "${name.slice(0, -kind.length)}"`,
    });
  }

  /** `GetManifestResourceStream(typeof(Cart), "a.txt")` and `GetName().Name + ".a.txt"` build a name that no string holds. */
  private holdComputedResources(path: string, text: string): void {
    const { resources } = this.mentions;
    const projects = this.census.projectsOf(path);
    const own = resources.all.filter(({ project }) => projects.includes(project));
    for (const { 1: typeName, 2: file, index } of text.matchAll(
      /GetManifestResourceStream\(\s*typeof\((?:[\w:]+\.)*(\w+)\)\s*,\s*"([^"]+)"/g,
    )) {
      const isLost = this.census.types.some((type) => {
        const resource =
          simpleNameOf(type) === typeName && own.find(({ name }) => name === [...type.namespace, file].join("."));
        return resource && resource.newName() !== this.names.newNameOf(type).replace(/[^.]*$/, file);
      });
      if (isLost)
        this.mentions.holdByHand(
          path,
          index,
          `the resource \`${file}\` would not be in the namespace of \`${typeName}\` any more`,
        );
    }
    const byAssembly = text.indexOf("GetName().Name");
    if (byAssembly >= 0 && own.some((resource) => resource.name !== resource.newName())) {
      this.mentions.holdByHand(
        path,
        byAssembly,
        "the names of the project's resources change, and this code may build one from the assembly's name",
      );
    }
  }
}
