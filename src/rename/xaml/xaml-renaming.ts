import { basename } from "node:path";
import { distinctBy } from "../../collections";
import { elementsOf, type Value } from "../../markup/xaml/document";
import { isExtension } from "../../markup/xaml/extensions";
import { codeNamespaceOf, holdsXaml } from "../../markup/xaml/namespaces";
import { XamlFile } from "../../markup/xaml/xaml-file";
import { lookupFor } from "../../markup/xaml/xaml-language";
import type { Compilation } from "../../symbols/model";
import type { Edit } from "../../text";
import { partsOf } from "../dotted-names";
import type { Findings } from "../findings";
import type { Future } from "../future";
import type { Mentions } from "../mentions/mentions";
import type { Census } from "../repository/census";
import { hasAnyOf } from "../repository/changed-names";
import type { XamlLinks } from "./links";
import { respellXaml, type NewNames } from "./respell";

/** Carries out the renames in XAML files, whether or not a build compiles them. */
export class XamlRenaming {
  private readonly mayNotice: (text: string) => boolean;

  constructor(
    private readonly census: Census,
    private readonly future: Future,
    private readonly links: XamlLinks,
    private readonly mentions: Mentions,
    private readonly findings: Findings,
  ) {
    const { words, movedTypes } = mentions.names;
    // Through a URI, a file names a type without its namespace, and an extension without its ending.
    const typeNames = movedTypes.map(({ path }) => path[path.length - 1].name);
    const short = typeNames.map((name) => name.replace(/(?<=.)Extension$/, ""));
    this.mayNotice = hasAnyOf(new Set([...words, ...typeNames, ...short]));
  }

  editsIn(path: string, text: string): Edit[] {
    if (!this.mayNotice(text) && !this.links.mayBeIn(text) && !text.includes("&#")) return [];
    const file = this.census.snapshot.markup.xaml.open(path);
    if (!(file instanceof XamlFile)) return this.doubt(path, file.error.offset, file.error.message);
    const builds = this.buildsOf(file);
    if (builds.length === 0) {
      return this.mentions.find(text).length > 0 ? this.doubt(path, 0, "it belongs to no C# project") : [];
    }
    for (const { offset, message } of file.errors) {
      const valueEnd = text.indexOf(">", offset);
      if (this.mayNotice(text.slice(offset, valueEnd))) this.doubt(path, offset, message);
    }
    const lookups = builds.map((build) => lookupFor(file, build));
    const edits = respellXaml(file, lookups, this.newNamesIn(builds));
    const values = elementsOf(file.root, holdsXaml).flatMap((element) => [
      ...element.attributes.filter((attribute) => attribute !== file.className?.attribute).map(({ value }) => value),
      ...(holdsXaml(element) ? element.texts : []),
    ]);
    const comments = Array.from(text.matchAll(/<!--[^]*?-->/g), ({ 0: comment, index }) =>
      this.mentions.find(text, index, index + comment.length),
    );
    this.mentions.list(path, comments.flat(), "a comment");
    const found = file.names.filter((name) =>
      lookups.some((lookup) => lookup.typesOf(name).length > 0 && lookup.namesType(name)),
    );
    const typeNameStarts = new Set(found.map(({ parts }) => parts[0].start));
    return [...edits, ...values.flatMap((value) => this.editsInValue(file, value, typeNameStarts))];
  }

  /** Those of its projects, and of the projects that its prefixes name, which XAML that is loaded late need not refer to. */
  private buildsOf({ path, root }: XamlFile): Compilation[] {
    const { census } = this;
    const named = new Set([...root.prefixes.values()].map(({ uri }) => codeNamespaceOf(uri)?.assembly));
    const buildsOf = (project: string) => census.snapshot.compilationsOf(project);
    const others = census.projects.filter((project) => named.has(buildsOf(project)[0]?.assembly.name));
    const own = census.projectsAround(path).flatMap(buildsOf);
    const unseen = others.filter(
      (other) => !own.some(({ inputs }) => inputs.projects.some((one) => one.inputs.projectPath === other)),
    );
    return distinctBy([...own, ...unseen.flatMap(buildsOf)], (build) => build.declarationsKey());
  }

  private newNamesIn(builds: readonly Compilation[]): NewNames {
    const { future } = this;
    return {
      ofType: (type) => future.renames.nameOf(type),
      ofClass: (namespace, name) => future.renames.typeNamed(namespace, name),
      ofNamespace(namespace) {
        const build = builds.find((one) => one.assembliesDeclaring(namespace).length > 0);
        return build ? future.successorOf(build, namespace) : namespace;
      },
      ofDefinition: (namespace) => {
        const known = this.mentions.names.knownStartOf(partsOf(namespace));
        return known ? known.to + namespace.slice(known.from.length) : namespace;
      },
    };
  }

  private editsInValue({ path, text }: XamlFile, value: Value, typeNameStarts: ReadonlySet<number>): Edit[] {
    const link = this.links.editsIn(path, value);
    if (link.length > 0) return link;
    return this.mentions
      .find(text, value.offsetOf(0), value.offsetOf(value.text.length))
      .filter(({ start, whole, known }) => {
        // `Title="Shop"` is a word, `{Binding Shop.Name}` a path, and `v:Shop.Name` a type with a member.
        const isPath = isExtension(value) && text[start - 1] !== "'" && known.types.length === 0;
        return whole.includes(".") && !isPath && !typeNameStarts.has(start);
      })
      .flatMap((mention) => this.mentions.hold(path, text, mention, "a value in XAML", mention));
  }

  private doubt(path: string, offset: number, cause: string): [] {
    this.findings.doubts.push({
      code: "unreadable",
      path,
      offset,
      message: `${basename(path)} may use what is renamed, but cannot be rewritten: ${cause}`,
      help: "mend it first, or pass --allow-unproven to leave it as it is",
    });
    return [];
  }
}
