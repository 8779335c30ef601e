import type { Compilation, Place, TypeRef, UsingDirective, WrittenName } from "../symbols/model";
import { NAMES_A_TYPE, isAliasOfUnnamedType, resolveName } from "./lookup";
import { drawsConflictWarning, isNamespaceOrType, meaningKey, typeKey, type Meaning } from "./meaning";
import { rootScope, type Scope } from "./scope";
import { writeDirective } from "./write-names";

export interface DirectiveSource {
  readonly directive: UsingDirective;
  readonly isGlobal?: boolean;
  /** For a directive of the file being bound. */
  readonly written?: { readonly node: number; readonly start: number; readonly text: string };
  /** The `#nullable` state around it, which an alias carries into each of its uses. */
  readonly nullableContext?: string;
  /** For a global using of another file or of the project. */
  readonly place?: Place;
}

/** A using directive with its target looked up, on first use. */
export class Import {
  readonly alias: string | undefined;
  readonly isStatic: boolean;
  /** The target has type arguments, or is a tuple, an array or the like. */
  readonly isConstructed: boolean;
  private resolution: TargetResolution | undefined;
  private knownKey: string | undefined;

  constructor(
    readonly source: DirectiveSource,
    /** The scope in which the target is looked up. */
    readonly scope: Scope,
  ) {
    const { alias, isStatic, target } = source.directive;
    this.alias = alias;
    this.isStatic = isStatic;
    this.isConstructed =
      target.kind === "written"
        ? target.parts.some((part) => part.typeArguments.length > 0)
        : target.kind !== "metadata";
  }

  get text(): string {
    return this.source.written?.text ?? writeDirective(this.source.directive, this.source.isGlobal);
  }

  get target(): Meaning {
    return this.resolve().target;
  }

  /** The whole target, type arguments included. A root that is not found is taken for a root namespace. */
  get targetKey(): string {
    return this.resolve().key;
  }

  /** Equal for directives that import the same. */
  get key(): string {
    return (this.knownKey ??= `${this.isStatic ? "static" : (this.alias ?? "")}=${this.targetKey}`);
  }

  /** The same, whatever `#nullable` says around them. */
  get keyWithoutNullability(): string {
    return `${this.isStatic ? "static" : (this.alias ?? "")}=${this.resolve().plainKey}`;
  }

  /** Every name in it is found, and the target is what this kind of directive takes. */
  get isResolved(): boolean {
    const { isComplete, target } = this.resolve();
    return isComplete && (this.alias !== undefined || target.kind === (this.isStatic ? "type" : "namespace"));
  }

  /** Within a namespace, a name in it starts with something unknown, which may or may not be a root namespace. */
  get isGuess(): boolean {
    return this.resolve().hasUnknownRoot && this.scope.parent !== undefined;
  }

  /** No unseen declaration could give a name in it another meaning. */
  get isAnchored(): boolean {
    return this.resolve().isAnchored;
  }

  /** How many of its names hide an imported namesake, each of which draws a warning. */
  get warningCount(): number {
    return this.resolve().warningCount;
  }

  private resolve(): TargetResolution {
    return (this.resolution ??= new TargetResolution(this));
  }
}

class TargetResolution {
  readonly key: string;
  readonly plainKey: string;
  target: Meaning = { kind: "composite-type" };
  isComplete = true;
  isAnchored = true;
  hasUnknownRoot = false;
  warningCount = 0;

  constructor(private readonly entry: Import) {
    const { directive, nullableContext } = entry.source;
    const key = (this.plainKey = this.keyOf(directive.target, true));
    this.key = entry.isConstructed && nullableContext ? `${key} #nullable ${nullableContext}` : key;
  }

  private keyOf(type: TypeRef, isTarget = false): string {
    switch (type.kind) {
      case "written":
        return this.keyOfName(type, isTarget);
      case "metadata": {
        const symbol = this.entry.scope.compilation.findType(type.name);
        if (symbol && isTarget) this.target = { kind: "type", symbol };
        return symbol ? typeKey(symbol) : type.name.metadataName;
      }
      case "array":
        return `${this.keyOf(type.element)}[${type.rank}]`;
      case "pointer":
      case "nullable":
        return `${this.keyOf(type.element)} ${type.kind}`;
      case "tuple":
        return `(${type.elements.map((element) => `${this.keyOf(element.type)} ${element.name ?? ""}`).join()})`;
      default: {
        if (type.kind === "unknown" && type.frame)
          return `${type.frame}(${type.mentions?.map((each) => this.keyOf(each)).join()})`;
        // What cannot be read counts as the same only in the same place.
        this.isAnchored = false;
        this.hasUnknownRoot = true;
        return `${this.entry.text} in ${this.entry.scope.namespace}`;
      }
    }
  }

  /** An alias of a namespace or an array does not take the place of `dynamic` or `nint` in what another alias stands for. */
  private staysKeyword({ parts }: WrittenName, found: Meaning, isTarget: boolean): boolean {
    const givesWay = (found.kind === "namespace" && found.through) || isAliasOfUnnamedType(found);
    if (!givesWay || parts.length > 1) return false;
    return NAMES_A_TYPE.test(parts[0].name) && (!isTarget || this.entry.alias !== undefined);
  }

  private keyOfName(name: WrittenName, isTarget: boolean): string {
    const { scope } = this.entry;
    const meanings = resolveName(name, { scope });
    if (this.staysKeyword(name, meanings[0], isTarget)) meanings[0] = { kind: "keyword", name: name.parts[0].name };
    const last = meanings[meanings.length - 1];
    if (isTarget) this.target = last;
    this.warningCount += meanings.filter(drawsConflictWarning).length;
    if (name.qualifier !== "global" && scope.parent && meanings[0].rung !== 0) this.isAnchored = false;
    if (name.qualifier !== "global" && meanings[0].kind === "unresolved") this.hasUnknownRoot = true;
    if (last.kind === "keyword") return last.name;
    if (last.kind === "namespace" && !meanings[0].through) return meaningKey(last);

    const found = meanings.findLastIndex((meaning) => isNamespaceOrType(meaning) || meaning.through !== undefined);
    if (!isNamespaceOrType(last) || meanings[0].through?.isResolved === false) this.isComplete = false;
    const missing = name.parts.slice(found + 1).map((part) => `.${part.name}`);
    const typeArguments = name.parts.flatMap((part) => part.typeArguments).map((argument) => this.keyOf(argument));
    // A type nested in `Box<int>` takes its type arguments from the alias or `using static` that it came through.
    const inherited = found > 0 && meanings[0].through?.isConstructed ? `${meanings[0].through.targetKey}/` : "";
    const head = found < 0 ? `unknown ${name.qualifier ?? "global"}` : meaningKey(meanings[found]);
    return inherited + head + missing.join("") + (typeArguments.length > 0 ? `<${typeArguments.join()}>` : "");
  }
}

const globalImports = new WeakMap<Compilation, readonly Import[]>();

/** The global usings of a project: written, implicit, and from `<Using>` items. */
export function globalImportsOf(compilation: Compilation): readonly Import[] {
  let imports = globalImports.get(compilation);
  if (imports) return imports;
  imports = compilation.globalUsings().map((directive) => {
    const { place, externAliases, nullableContext } = directive;
    return new Import(
      { directive, isGlobal: true, place, nullableContext },
      rootScope(compilation, place.path, externAliases),
    );
  });
  globalImports.set(compilation, imports);
  return imports;
}
