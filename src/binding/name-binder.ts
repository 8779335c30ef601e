import type { Compilation, TypeSymbol } from "../symbols/model";
import { NONE, NodeKind, type SyntaxTree } from "../syntax";
import { derivesFrom, hasUnknownBase } from "./inheritance";
import { NAMES_A_TYPE, isAliasOfUnnamedType, TYPE_KEYWORDS, lookupMember, lookupQualifier, type Query } from "./lookup";
import { DEPENDENT, type Meaning } from "./meaning";
import { isTypePosition, wholeName, lastNameOf, leftOf, qualifierOf, takesAttributeSuffix } from "./positions";
import type { Site } from "./scope";
import { typeOfKeyword } from "./write-names";

/** Gives the simple names of a tree their meanings. Code and crefs differ in how a name's first part is found. */
export abstract class NameBinder {
  private readonly meanings = new Map<number, Meaning>();

  constructor(
    readonly tree: SyntaxTree,
    readonly compilation: Compilation,
  ) {}

  /** Every simple name that refers to something. */
  abstract names(): number[];

  abstract siteAt(node: number): Site;

  /** What is looked for at a simple name. */
  abstract queryAt(name: number): Query;

  /** What a name with no dot before it would mean if it stood at `node`. */
  abstract lookupAt(node: number, query: Query): Meaning;

  /** The meaning of a simple name or type keyword, or of the last part of a qualified name or member access. */
  meaningOf(node: number): Meaning {
    const symbol = this.tree.kind(node) === NodeKind.PredefinedType ? this.predefinedType(node) : undefined;
    if (symbol) return { kind: "type", symbol };
    const name = lastNameOf(this.tree, node);
    if (name === NONE) return DEPENDENT;
    let meaning = this.meanings.get(name);
    if (!meaning) this.meanings.set(name, (meaning = this.bind(name)));
    return meaning;
  }

  /** The type that a PredefinedType node stands for. */
  predefinedType(node: number): TypeSymbol | undefined {
    const metadataName = typeOfKeyword(this.tree.nodeName(node));
    return metadataName === undefined ? undefined : this.compilation.findType({ metadataName });
  }

  /** Runs a lookup for the name at `node`; for an attribute's, also with the suffix. */
  lookupWithSuffix(node: number, query: Query, lookup: (query: Query) => Meaning): Meaning {
    if (!takesAttributeSuffix(this.tree, node)) return lookup(query);
    const [plain, suffixed] = [query.name, `${query.name}Attribute`].map((name) =>
      lookup({ ...query, name, isAttribute: true }),
    );
    return this.chooseAttribute(plain, suffixed);
  }

  protected bind(name: number): Meaning {
    const lookup = (query: Query) => this.lookupPart(name, query, (left) => this.meaningOfLeft(left));
    return this.orTypeKeyword(name, this.lookupWithSuffix(name, this.queryAt(name), lookup));
  }

  /** `var`, `dynamic` or `nint` stays a keyword unless the lookup gives a type. */
  protected orTypeKeyword(name: number, found: Meaning): Meaning {
    const { tree } = this;
    const givesWay = isAliasOfUnnamedType(found) && NAMES_A_TYPE.test(tree.nodeName(name));
    if (found.kind !== "namespace" && found.kind !== "ambiguous" && !givesWay) return found;
    const keyword = tree.nodeName(name);
    if (!TYPE_KEYWORDS.has(keyword) || !this.mayBeTypeKeyword(name, found)) return found;
    // A namespace called `nint` hides the keyword (CS0118). An alias of a namespace does not, nor one called `dynamic`.
    if (found.kind === "namespace" && !found.through && /^nu?int$/.test(keyword)) return found;
    // Rival imported types are an error for the keywords that name a type, though not for `var` and the constraints.
    const areRivalTypes = found.kind === "ambiguous" && found.candidates.every(isImportedOrOwnType);
    return areRivalTypes && NAMES_A_TYPE.test(keyword) ? found : { kind: "keyword", name: keyword };
  }

  protected mayBeTypeKeyword(name: number, found: Meaning): boolean {
    const { tree } = this;
    const isAlone = wholeName(tree, name) === name;
    if (!isAlone || !isTypePosition(tree, name)) return false;
    const parent = tree.parent(name);
    if (tree.kind(parent) !== NodeKind.UsingDirective) return true;
    const isAliased = tree.token(parent) !== NONE;
    return isAliased && found.through !== undefined && NAMES_A_TYPE.test(tree.nodeName(name));
  }

  protected meaningOfLeft(left: number): Meaning {
    return this.meaningOf(left);
  }

  protected lookupPart(name: number, query: Query, meaningOfLeft: (left: number) => Meaning): Meaning {
    const qualifier = qualifierOf(this.tree, name);
    if (qualifier !== undefined) {
      const site = this.siteAt(name);
      return lookupMember(lookupQualifier(qualifier, site.scope), query, site);
    }
    const left = leftOf(this.tree, name);
    if (left === NONE) return this.lookupAt(name, query);
    const container = meaningOfLeft(left);
    return container.kind === "dependent" ? container : lookupMember(container, query, this.siteAt(name));
  }

  /** `[X]` means `X` or `XAttribute`, whichever is an attribute class; both is an error (CS1614). */
  private chooseAttribute(plain: Meaning, suffixed: Meaning): Meaning {
    const { compilation } = this;
    const classes = [plain, suffixed].filter(
      (meaning) =>
        meaning.kind === "type" &&
        (derivesFrom(meaning.symbol, "System.Attribute", compilation) || hasUnknownBase(meaning.symbol, compilation)),
    );
    const unrivalled = classes.filter((meaning) => !meaning.hasFileLocalTie);
    const attributes = unrivalled.length > 0 ? unrivalled : classes;
    if (attributes.length === 2) return { kind: "ambiguous", candidates: attributes };
    if (attributes.length === 1) return attributes[0];
    // Roslyn does not ask whether the winner of such a tie is an attribute class.
    if (plain.hasFileLocalTie && suffixed.kind === "unresolved") return plain;
    // The compiler complains of the plain name, unless the class may be one that we cannot see.
    const blamesPlain = plain.kind === "ambiguous" || (suffixed.kind === "ambiguous" && plain.kind !== "unresolved");
    return blamesPlain ? plain : suffixed;
  }
}

function isImportedOrOwnType(candidate: Meaning): boolean {
  return candidate.kind === "type" && candidate.through?.alias === undefined;
}
