import { hasUnknownBase, lookupChain } from "../../binding/inheritance";
import { resolveDefinition } from "../../binding/lookup";
import { append, remember } from "../../collections";
import type {
  AssemblySymbol,
  Compilation,
  MemberSymbol,
  TypeRef,
  TypeSymbol,
  XmlnsDefinition,
} from "../../symbols/model";
import { prefixAt } from "./document";
import { codeNamespaceOf, PRESENTATION, WINUI_NAMESPACES, type CodeNamespace, type Dialect } from "./namespaces";
import type { Slot, TypeName } from "./type-names";

/** Where the member is not known, a value of one of these is taken for the text that it is. */
const SHOWN_TEXT = /^(Text|Content|Header|Title|ToolTip|Tip|Tag|Label|Description|StringFormat|\w*Parameter|\w*Text)$/;

const definitionsByUri = new WeakMap<Compilation, Map<string | undefined, XmlnsDefinition[]>>();

/** XAML's own lookup. A prefix stands for exact namespaces: neither those around them nor C#'s usings count. */
export class XamlLookup {
  private readonly known = new Map<string, readonly TypeSymbol[]>();
  private readonly definitions: ReadonlyMap<string | undefined, readonly XmlnsDefinition[]>;

  constructor(
    readonly compilation: Compilation,
    readonly dialect: Dialect,
  ) {
    let byUri = definitionsByUri.get(compilation);
    if (!byUri) {
      definitionsByUri.set(compilation, (byUri = new Map()));
      for (const one of compilation.xmlnsDefinitions())
        append(byUri, one.namespace === undefined ? undefined : one.uri, one);
    }
    this.definitions = byUri;
  }

  /** An `XmlnsDefinition` whose arguments could not be worked out. */
  get unreadableDefinition(): XmlnsDefinition | undefined {
    return this.definitions.get(undefined)?.[0];
  }

  uriOf({ element, prefix }: TypeName): string | undefined {
    return prefixAt(element, prefix)?.uri;
  }

  /** The class of the project that `x:Class` names. */
  classNamed({ namespace, name }: { readonly namespace: string; readonly name: string }): TypeSymbol[] {
    const { compilation } = this;
    return compilation
      .declared(name)
      .types.filter(
        (type) => type.assembly === compilation.assembly && type.namespace === namespace && type.arity === 0,
      );
  }

  /** The outermost type that a name means. Several are an ambiguity. */
  typesOf(written: TypeName): readonly TypeSymbol[] {
    const { parts, place, arity } = written;
    const uri = this.uriOf(written);
    if (uri === undefined) return [];
    const [{ name }] = parts;
    // `{v:Price}` and `<v:Price/>` may both mean `PriceExtension`.
    const spellings =
      place === "extension" ? [`${name}Extension`, name] : place === "element" ? [name, `${name}Extension`] : [name];
    for (const spelling of spellings) {
      const types = this.typesIn(uri, spelling, arity);
      if (types.length > 0) return types;
    }
    return [];
  }

  /** The type that each part of a name means, as far as the parts are types. */
  pathOf(name: TypeName, outermost: TypeSymbol): TypeSymbol[] {
    const path = [outermost];
    for (const part of name.parts.slice(1)) {
      const [nested] = path[path.length - 1].nestedTypesNamed(part.name);
      if (!nested) break;
      path.push(nested);
    }
    return path;
  }

  typesIn(uri: string, name: string, arity: number): readonly TypeSymbol[] {
    return remember(this.known, `${name} ${arity} ${uri}`, () => {
      const { compilation } = this;
      const isVisible = (type: TypeSymbol) =>
        type.accessibility === "public" || compilation.seesInternalsOf(type.assembly);
      const named = compilation
        .declared(name)
        .types.filter((type) => type.arity === arity && !type.fileLocalTo && isVisible(type));
      if (named.length === 0) return named;
      const code = codeNamespaceOf(uri);
      if (code)
        return this.ofAssembly(
          code,
          named.filter((type) => type.namespace === code.namespace),
        );
      const places = this.namespacesOf(uri);
      const inPlaces = (isOf: (type: TypeSymbol, assembly: AssemblySymbol) => boolean) =>
        named.filter((type) =>
          places.some(
            ({ namespace, assembly = type.assembly }) => namespace === type.namespace && isOf(type, assembly),
          ),
        );
      const exact = inPlaces((type, assembly) => type.assembly === assembly);
      return exact.length > 0 ? exact : inPlaces(mayBeForwarded);
    });
  }

  /** What a URI stands for. An absent assembly is any. */
  namespacesOf(uri: string, seen = new Set<string>()): { namespace: string; assembly?: AssemblySymbol }[] {
    const code = codeNamespaceOf(uri);
    if (code) return [{ namespace: code.namespace }];
    if (seen.has(uri)) return [];
    seen.add(uri);
    if (this.dialect === "winui" && uri.startsWith(PRESENTATION))
      return WINUI_NAMESPACES.map((namespace) => ({ namespace }));
    return (
      (this.definitions.get(uri) ?? [])
        // WPF compiles the markup before the assembly that would have the attribute.
        .filter(({ assembly }) => this.dialect !== "wpf" || assembly !== this.compilation.assembly)
        .flatMap(({ namespace = "", assembly }) => {
          // MAUI's global namespace takes in other URIs, and namespaces of other assemblies.
          if (this.dialect !== "maui") return [{ namespace, assembly }];
          return namespace.includes(":") ? this.namespacesOf(namespace, seen) : [{ namespace }];
        })
    );
  }

  /** False for a name in a value that is only text to its member. */
  namesType(name: TypeName): boolean {
    const { slot, prefix } = name;
    if (!slot) return true;
    // Most values are single words, such as `Center`.
    if (!slot.isKnown && prefix === "" && this.typesOf(name).length === 0) return false;
    const takers = this.takersOf(slot);
    if (takers.length === 0) return slot.isKnown || (prefix !== "" && !SHOWN_TEXT.test(textMemberOf(name, slot)));
    return takers.some(({ member, type }) => {
      if (type === undefined) return slot.isKnown || prefix !== "";
      if (type.metadataName === "System.Type") return true;
      // A framework may read a `Path` or a `TypeName` itself. A string of the user's is just that.
      if (type.metadataName === "System.String") return slot.isKnown && member.place().line === undefined;
      // A setter's value is converted for the property that it sets.
      if (type.metadataName === "System.Object" && !isSetterValue(name, slot)) return slot.isKnown;
      if (type.typeKind === "enum" || type.typeKind === "struct") return false;
      return slot.isKnown || (prefix !== "" && !SHOWN_TEXT.test(textMemberOf(name, slot)));
    });
  }

  mayDeriveFrom(type: TypeSymbol, bases: RegExp): boolean {
    const { compilation } = this;
    return (
      hasUnknownBase(type, compilation) || lookupChain(type, compilation).some((base) => bases.test(base.metadataName))
    );
  }

  /** The properties, attached properties or constructors that may take a value, each with the type that it wants. */
  private takersOf({ owner, member }: Slot): { member: MemberSymbol; type: TypeSymbol | undefined }[] {
    const [type] = owner ? this.typesOf(owner) : [];
    if (!type) return [];
    const taker = (symbol: MemberSymbol, wanted: TypeRef | undefined) => {
      if (!wanted) return [];
      const site = { type: symbol.containingType, inHeader: false };
      return { member: symbol, type: resolveDefinition(wanted, symbol.signature().context, site, this.compilation) };
    };
    if (typeof member === "number") {
      return type.membersNamed(".ctor").flatMap((one) => taker(one, one.signature().parameters[member]?.type));
    }
    return lookupChain(type, this.compilation)
      .flatMap((base) => [
        ...base.membersNamed(member),
        ...base.membersNamed(`Get${member}`).filter((one) => one.isStatic),
      ])
      .slice(0, 1)
      .flatMap((one) => taker(one, one.signature().type));
  }

  private ofAssembly({ assembly, isUsing }: CodeNamespace, types: readonly TypeSymbol[]): readonly TypeSymbol[] {
    const wanted = (assembly ?? this.compilation.assembly.name).toLowerCase();
    const exact = types.filter((type) => type.assembly.name.toLowerCase() === wanted);
    if (exact.length > 0) return exact;
    if (isUsing || (assembly === undefined && this.dialect === "avalonia")) return types;
    // `assembly=mscorlib` reaches what that forwards to.
    return assembly === undefined ? [] : types.filter((type) => type.place().line === undefined);
  }
}

/** One DLL may forward a namespace that it lists to another. */
function mayBeForwarded(type: TypeSymbol, assembly: AssemblySymbol): boolean {
  return [type.assembly, assembly].every(({ path }) => /\.dll$/i.test(path ?? ""));
}

function isSetterValue({ element }: TypeName, { owner, member }: Slot): boolean {
  return member === "Value" && owner?.place === "element" && /^(Setter|Trigger|Condition)\b/.test(element.local);
}

/** For `<Setter Property="Text" Value="v:Badge"/>`, `Text`. */
function textMemberOf(name: TypeName, slot: Slot): string {
  const property = isSetterValue(name, slot) && name.element.attributes.find((one) => one.local === "Property");
  return property ? property.value.text.replace(/^.*\.|\)$/g, "") : String(slot.member);
}
