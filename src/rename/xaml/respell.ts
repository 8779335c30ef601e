import { append, distinct, remember } from "../../collections";
import type { TypeSymbol } from "../../symbols/model";
import { applyEdits, type Edit } from "../../text";
import {
  elementsOf,
  endOf,
  parseXaml,
  prefixAt,
  type Element,
  type Prefix,
  type Value,
} from "../../markup/xaml/document";
import type { XamlLookup } from "../../markup/xaml/lookup";
import { codeNamespaceOf, holdsXaml } from "../../markup/xaml/namespaces";
import type { TypeName } from "../../markup/xaml/type-names";
import { removePrefixes, unusedPrefixesOf } from "../../markup/xaml/unused-prefixes";
import type { XamlFile } from "../../markup/xaml/xaml-file";

/** What things are called once a rename is made. */
export interface NewNames {
  /** A type's own name, and the namespace of its outermost type. */
  ofType(type: TypeSymbol): { readonly namespace: string; readonly name: string };
  /** The same for a class of the repository that no build declares, as that of a file which is left out of them. */
  ofClass(namespace: string, name: string): { readonly namespace: string; readonly name: string };
  /** What a mention of a namespace itself becomes. Undefined if it is gone, and its types are in several places. */
  ofNamespace(namespace: string): string | undefined;
  /** What an `XmlnsDefinition` of the repository comes to name. */
  ofDefinition(namespace: string): string;
}

const MAX_INDENT = 200;

interface Use {
  readonly name: TypeName;
  readonly prefix: Prefix;
  /** The outermost type, and the nested ones that the name goes on to. */
  readonly path: readonly TypeSymbol[];
  readonly lookup: XamlLookup;
  /** The namespace that it will be in. */
  readonly destination: string;
}

/**
 * The edits that keep each name of a file on its type. A prefix follows its types if it can. Where they part, those that
 * leave take another prefix, which is declared if need be, and a prefix that is left without a use goes.
 */
export function respellXaml(file: XamlFile, lookups: readonly XamlLookup[], names: NewNames): Edit[] {
  return new Respelling(file, lookups, names).edits();
}

class Respelling {
  private readonly made: Edit[] = [];
  private readonly prefixes: readonly Prefix[];
  /** The namespace that each `clr-namespace:` or `using:` prefix will stand for, if it is to stay. */
  private readonly targets = new Map<Prefix, string | undefined>();
  /** By URI. */
  private readonly added = new Map<string, string>();
  /** Those whose types go where another prefix is already. */
  private readonly yielding = new Set<Prefix>();
  /** Those that go if no use is left. */
  private readonly deserted = new Set<Prefix>();

  constructor(
    private readonly file: XamlFile,
    private readonly lookups: readonly XamlLookup[],
    private readonly names: NewNames,
  ) {
    this.prefixes = elementsOf(file.root, holdsXaml).flatMap((element) => [...element.prefixes.values()]);
  }

  edits(): Edit[] {
    this.respellClass();
    const uses = new Map<Prefix, Use[]>();
    const inDoubt = new Set<Prefix>();
    for (const name of this.file.names) {
      const prefix = prefixAt(name.element, name.prefix);
      // A type may be declared in some builds only.
      const lookup = this.lookups.find((one) => one.typesOf(name).length > 0);
      if (!prefix || !(lookup ?? this.lookups[0]).namesType(name)) continue;
      if (!lookup) {
        inDoubt.add(prefix);
        continue;
      }
      const [type] = lookup.typesOf(name);
      append(uses, prefix, {
        name,
        prefix,
        lookup,
        path: lookup.pathOf(name, type),
        destination: this.names.ofType(type).namespace,
      });
    }
    for (const prefix of this.prefixes) this.chooseTarget(prefix, uses.get(prefix) ?? [], inDoubt.has(prefix));
    for (const use of [...uses.values()].flat()) this.respellName(use);
    const dropped = this.prefixesLeftUnused();
    for (const [prefix, target] of this.targets) {
      const { namespace, index } = codeNamespaceOf(prefix.uri)!;
      if (!dropped.includes(prefix)) this.replace(prefix.attribute.value, index, namespace, target ?? namespace);
    }
    return [...this.made, ...removePrefixes(this.file.text, dropped), ...this.declarations(dropped)];
  }

  private respellClass(): void {
    const { className } = this.file;
    if (!className) return;
    const { namespace, name } = this.newClassName()!;
    const { value } = className.attribute;
    const written = value.text.trim();
    this.replace(value, value.text.indexOf(written), written, namespace ? `${namespace}.${name}` : name);
  }

  private newClassName() {
    const { className } = this.file;
    if (!className) return undefined;
    const [type] = this.lookups.flatMap((lookup) => lookup.classNamed(className));
    return type ? this.names.ofType(type) : this.names.ofClass(className.namespace, className.name);
  }

  /** `isInDoubt` if a name with this prefix is not found: it may be a generated type, which goes with its namespace. */
  private chooseTarget(prefix: Prefix, uses: readonly Use[], isInDoubt: boolean): void {
    const namespace = codeNamespaceOf(prefix.uri)?.namespace;
    if (namespace === undefined) return;
    const successor = this.names.ofNamespace(namespace);
    const destinations = distinct(uses.map((use) => use.destination));
    // By custom, `local` is the namespace of the file's own class.
    const isLocal = prefix.name === "local" && this.newClassName()?.namespace === successor;
    const followsNamespace = isInDoubt || isLocal || uses.length === 0 || destinations.some((one) => one === successor);
    const [first] = destinations.includes(namespace) ? [namespace] : destinations;
    const target = followsNamespace ? (successor ?? first) : first;
    this.targets.set(prefix, target);
    if (target === undefined) return void this.deserted.add(prefix);
    const isRival = (other: Prefix) => this.keeps(other, target) && uses.every((use) => this.mayUse(other, use));
    if (target === namespace || isLocal || uses.length === 0 || !this.prefixes.some(isRival)) return;
    this.targets.set(prefix, successor ?? target);
    this.yielding.add(prefix);
  }

  /** Whether a prefix stands for that namespace now, and will go on doing so. */
  private keeps(prefix: Prefix, namespace: string): boolean {
    return codeNamespaceOf(prefix.uri)?.namespace === namespace && this.names.ofNamespace(namespace) === namespace;
  }

  private respellName(use: Use): void {
    const { name, path } = use;
    const replace = (start: number, end: number, text: string) => {
      this.made.push({ start, end, text });
      const distance = name.endTagDistance;
      if (distance !== undefined) this.made.push({ start: start + distance, end: end + distance, text });
    };
    if (!this.reaches(use.prefix, use)) {
      this.deserted.add(use.prefix);
      const prefix = this.prefixFor(use);
      replace(name.start, name.parts[0].start, prefix && prefix + (name.place === "selector" ? "|" : ":"));
    }
    path.forEach((type, index) => {
      const part = name.parts[index];
      const full = this.names.ofType(type).name;
      // `{v:Price}` for `PriceExtension` keeps its short form.
      const spelled = part.name === type.name ? full : full.replace(/(?<=.)Extension$/, "");
      if (spelled !== part.name) replace(part.start, part.end, spelled);
    });
  }

  private reaches(prefix: Prefix, use: Use): boolean {
    const [type] = use.path;
    if (this.yielding.has(prefix)) return false;
    if (this.targets.has(prefix))
      return this.targets.get(prefix) === use.destination && (prefix === use.prefix || this.mayUse(prefix, use));
    if (prefix === use.prefix && type.place().line === undefined) return true;
    return use.lookup
      .namespacesOf(prefix.uri)
      .some(
        ({ namespace, assembly = type.assembly }) =>
          assembly === type.assembly && this.names.ofDefinition(namespace) === use.destination,
      );
  }

  /** Whether it is in scope there, has no condition, and looks in the type's assembly. */
  private mayUse(prefix: Prefix, { name, path: [type], lookup }: Use): boolean {
    const code = codeNamespaceOf(prefix.uri)!;
    if (prefixAt(name.element, prefix.name) !== prefix || prefix.uri.includes("?")) return false;
    if (code.isUsing && lookup.dialect !== "maui") return true;
    return (code.assembly ?? lookup.compilation.assembly.name).toLowerCase() === type.assembly.name.toLowerCase();
  }

  private prefixFor(use: Use): string {
    const { name, destination, lookup } = use;
    // Without a prefix, a name in a value might be taken for plain text.
    const mayBeBare = !name.slot || name.slot.isKnown;
    const known = this.prefixes.find(
      (one) => (one.name !== "" || mayBeBare) && prefixAt(name.element, one.name) === one && this.reaches(one, use),
    );
    if (known) return known.name;
    const code = codeNamespaceOf(use.prefix.uri);
    const { assembly } = use.path[0];
    const uri = code
      ? use.prefix.uri.slice(0, code.index) + destination + use.prefix.uri.slice(code.index + code.namespace.length)
      : lookup.dialect === "winui" || lookup.dialect === "avalonia"
        ? `using:${destination}`
        : `clr-namespace:${destination}${assembly === lookup.compilation.assembly ? "" : `;assembly=${assembly.name}`}`;
    return remember(this.added, uri, () => this.freeName(destination));
  }

  private freeName(namespace: string): string {
    const word = namespace.slice(namespace.lastIndexOf(".") + 1).replace(/^\p{Lu}+/u, (start) => start.toLowerCase());
    // XML keeps names that start so for itself.
    const stem = word === "" ? "global" : word.replace(/^xml/i, "ns$&");
    const taken = new Set([...this.prefixes.map(({ name }) => name), ...this.added.values()]);
    for (let number = 1; ; number++)
      if (!taken.has(number > 1 ? stem + number : stem)) return number > 1 ? stem + number : stem;
  }

  private prefixesLeftUnused(): Prefix[] {
    if (this.deserted.size === 0) return [];
    const declaredIn = (root: Element) =>
      elementsOf(root, holdsXaml).flatMap((element) => [...element.prefixes.values()]);
    const after = parseXaml(applyEdits(this.file.text, this.made));
    const unused = new Set(unusedPrefixesOf(after));
    const counterparts = declaredIn(after);
    return this.prefixes.filter((prefix, index) => this.deserted.has(prefix) && unused.has(counterparts[index]));
  }

  /** After the root's last prefix that stays, and on a line of their own if the root's prefixes are. */
  private declarations(dropped: readonly Prefix[]): Edit[] {
    if (this.added.size === 0) return [];
    const { root, text } = this.file;
    const prefixes = [...root.prefixes.values()];
    const last = prefixes.findLast((prefix) => !dropped.includes(prefix))?.attribute;
    const end = last?.end ?? endOf(root);
    const starts = [...root.attributes, ...prefixes.map(({ attribute }) => attribute)].map(({ start }) => start);
    const breaks = starts.flatMap(
      (start) => /\r?\n[ \t]*$/.exec(text.slice(Math.max(0, start - MAX_INDENT), start)) ?? [],
    );
    const space = breaks.at(-1) ?? " ";
    const quote = last ? text[last.end - 1] : '"';
    const escape = (uri: string) => uri.replace(/[&<"']/g, (character) => `&#${character.charCodeAt(0)};`);
    const declared = [...this.added].map(([uri, name]) => `${space}xmlns:${name}=${quote}${escape(uri)}${quote}`);
    return [{ start: end, end, text: declared.join("") }];
  }

  private replace(value: Value, index: number, old: string, text: string): void {
    if (text !== old) this.made.push({ start: value.offsetOf(index), end: value.offsetOf(index + old.length), text });
  }
}
