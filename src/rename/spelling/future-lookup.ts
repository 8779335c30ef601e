import type { Import } from "../../binding/imports";
import { isViable, lookupInType, type Query } from "../../binding/lookup";
import { joinNames, type Meaning } from "../../binding/meaning";
import type { NameBinder } from "../../binding/name-binder";
import { isHead } from "../../binding/positions";
import type { Site } from "../../binding/scope";
import { distinct, distinctBy, remember } from "../../collections";
import type { Compilation, TypeSymbol } from "../../symbols/model";
import { NONE } from "../../syntax";
import { parentOf } from "../dotted-names";
import type { Future } from "../future";
import type { Lookup } from "./speller";

/** A directive as it will be, in one build. */
export interface FutureImport {
  /** Absent for a new one. */
  readonly origin?: Import;
  /** What stands for it in every build, if it is the file's own. */
  readonly owner?: object;
  readonly alias?: string;
  readonly isStatic: boolean;
  /** A namespace under its new name, or one of today's types. */
  readonly target: Meaning;
}

/** A file's top level or a namespace declaration as it will be, in one build. */
export interface FutureScope {
  readonly compilation: Compilation;
  readonly namespace: string;
  readonly parent: FutureScope | undefined;
  readonly externAliases: readonly string[];
  readonly imports: readonly FutureImport[];
}

/** One step outward: the members of a namespace, or with `scope` the directives of a declaration of it. */
export interface FutureRung {
  readonly namespace: string;
  readonly scope?: FutureScope;
}

type Offer = Meaning & { readonly via?: readonly FutureImport[] };

/** The directives through which a lookup found something. */
export function importsUsedFor(meaning: Meaning): readonly FutureImport[] {
  return (meaning as Offer).via ?? [];
}

const knownMeanings = new WeakMap<FutureScope, Map<string, Meaning | undefined> | null>();
const knownRungs = new WeakMap<FutureScope, readonly FutureRung[]>();

/** Nearest first. */
export function rungsOf(innermost: FutureScope): readonly FutureRung[] {
  const known = knownRungs.get(innermost);
  if (known) return known;
  const rungs: FutureRung[] = [];
  knownRungs.set(innermost, rungs);
  for (let scope: FutureScope | undefined = innermost; scope; scope = scope.parent) {
    rungs.push({ namespace: scope.namespace }, { namespace: scope.namespace, scope });
    const outer = scope.parent?.namespace ?? "";
    for (let name = parentOf(scope.namespace); name.length > outer.length; name = parentOf(name)) {
      rungs.push({ namespace: name });
    }
  }
  return rungs;
}

/** Looks names up as the compiler will after the renames. Locals and members are asked of today's binder. */
export class FutureLookup implements Lookup {
  private readonly site: Site;

  constructor(
    private readonly future: Future,
    private readonly scope: FutureScope,
    private readonly binder: NameBinder,
    private readonly node: number,
  ) {
    this.site = binder.siteAt(node);
  }

  head(query: Query): Meaning {
    return this.inTypes(query) ?? this.rememberedInNamespaces(query) ?? { kind: "unresolved", name: query.name };
  }

  member(left: Meaning, query: Query): Meaning {
    const found =
      left.kind === "namespace"
        ? this.choose(this.future.membersOf(this.scope.compilation, left.fullName, query.name, left.externAlias), query)
        : left.kind === "type" && this.inType(left.symbol, query);
    return found || { kind: "unresolved", name: query.name };
  }

  qualifier(name: string): Meaning {
    if (name === "global") return { kind: "namespace", fullName: "" };
    const query: Query = { name, arity: 0, mode: "type" };
    for (let scope: FutureScope | undefined = this.scope; scope; scope = scope.parent) {
      const alias = aliasIn(scope, name);
      if (alias?.kind === "namespace") return alias;
      if (alias || this.choose(this.importedBy(scope, name), query)) break;
    }
    return { kind: "unresolved", name };
  }

  private inTypes(query: Query): Meaning | undefined {
    const today = this.isAsWritten(query) ? this.binder.meaningOf(this.node) : this.binder.lookupAt(this.node, query);
    const isInside = today.rung === undefined && today.kind !== "unresolved" && today.kind !== "keyword";
    if (!this.future.renames.isNestedName(query.name)) return isInside ? today : undefined;
    if (today.kind === "local" || today.kind === "type-parameter") return today;
    const { type: innermost, inHeader } = this.site;
    for (let type = inHeader ? innermost?.containingType : innermost; type; type = type.containingType) {
      const found = this.inType(type, query);
      if (found) return found;
    }
    return undefined;
  }

  /** Whether the binder has made this very lookup already, and found nothing within the types around. */
  private isAsWritten({ name, arity, mode, isAttribute }: Query): boolean {
    const { binder, node } = this;
    if (isAttribute || !isHead(binder.tree, node) || binder.tree.nodeName(node) !== name) return false;
    const [query, { rung, orValue }] = [binder.queryAt(node), binder.meaningOf(node)];
    return query.arity === arity && query.mode === mode && rung !== undefined && orValue === undefined;
  }

  private inType(type: TypeSymbol, query: Query): Meaning | undefined {
    const { renames } = this.future;
    const found = [query.name, ...renames.formerNamesOf(query.name)].flatMap((name) => {
      const mode = name === query.name || query.mode === "invocation" ? query.mode : "type";
      const meaning = lookupInType(type, { ...query, name, mode }, this.site);
      const newName = meaning?.kind === "type" ? renames.nameOf(meaning.symbol).name : name;
      return meaning && newName === query.name ? [meaning] : [];
    });
    return found.length > 1 ? { kind: "ambiguous", candidates: found } : found[0];
  }

  /** Only a `using static` can offer what some of a scope's code may use and some may not. */
  private rememberedInNamespaces(query: Query): Meaning | undefined {
    let known = knownMeanings.get(this.scope);
    if (known === undefined) {
      const hasStatics = rungsOf(this.scope).some(({ scope }) => scope?.imports.some(({ isStatic }) => isStatic));
      knownMeanings.set(this.scope, (known = hasStatics ? null : new Map()));
    }
    const key = `${query.name} ${query.arity} ${query.mode} ${query.cref}`;
    return known ? remember(known, key, () => this.inNamespaces(query)) : this.inNamespaces(query);
  }

  private inNamespaces(query: Query): Meaning | undefined {
    const { name, arity } = query;
    const { compilation } = this.scope;
    const rungs = rungsOf(this.scope);
    for (const [index, { namespace, scope }] of rungs.entries()) {
      const alias = scope && aliasIn(scope, name);
      const found = scope
        ? (alias && this.choose([alias], query)) || this.choose(this.importedBy(scope, name), query)
        : this.choose(this.future.membersOf(compilation, namespace, name), query);
      if (!found) continue;
      // CS0576: a member of a namespace and an alias of that declaration may not share a name that is used.
      const beside = scope ? undefined : rungs[index + 1].scope;
      const rival = beside && arity === 0 && aliasIn(beside, name);
      if (rival) return { kind: "ambiguous", candidates: [found, rival] };
      const meetsLocal = namespace === "" && query.mode !== "type" && compilation.declared(name).isTopLevelLocal;
      return meetsLocal ? { kind: "local", name, declaration: NONE } : found;
    }
    return undefined;
  }

  private importedBy({ compilation, imports }: FutureScope, name: string): Offer[] {
    const { future } = this;
    const offers: Offer[] = [];
    const types = future.typesNamed(compilation, name);
    for (const entry of imports) {
      const { target, origin: through } = entry;
      const { externAlias } = target;
      if (entry.alias !== undefined) continue;
      const add = (meaning: Meaning) => offers.push({ ...meaning, through, externAlias, via: [entry] });
      if (target.kind === "namespace") {
        for (const symbol of externAlias ? future.typesNamed(compilation, name, externAlias) : types) {
          if (future.renames.nameOf(symbol).namespace === target.fullName) add({ kind: "type", symbol });
        }
      } else if (target.kind === "type") {
        for (const former of [name, ...future.renames.formerNamesOf(name)]) {
          for (const symbol of target.symbol.nestedTypesNamed(former)) {
            if (future.renames.nameOf(symbol).name === name) add({ kind: "type", symbol });
          }
        }
        for (const member of target.symbol.membersNamed(name)) {
          if (member.isStatic && !member.extension) add({ kind: "members", members: [member] });
        }
      }
    }
    return offers;
  }

  private choose(offers: readonly Offer[], query: Query): Offer | undefined {
    if (offers.length === 0) return undefined;
    const viable = distinctBy(
      offers.filter((offer) => isViable(offer, query, this.site)),
      identityOf,
    );
    if (viable.length <= 1) return viable[0];
    const methods = viable.flatMap((offer) => (offer.kind === "members" ? offer.members : []));
    if (methods.length === viable.length && methods.every(({ kind }) => kind === "method")) {
      const via = distinct(viable.flatMap(importsUsedFor));
      return { kind: "members", members: methods, via, through: via.length === 1 ? via[0].origin : undefined };
    }
    return this.breakTie(viable) ?? { kind: "ambiguous", candidates: viable };
  }

  /** A `file` type hides any other, and the project's own type one of the same full name (CS0436). */
  private breakTie(candidates: readonly Offer[]): Offer | undefined {
    const local = candidates.filter((offer) => offer.kind === "type" && offer.symbol.fileLocalTo !== undefined);
    if (local.length === 1) return local[0];
    const fullNames = candidates.map((offer) => {
      if (offer.kind !== "type") return offer.kind === "namespace" ? offer.fullName : offer;
      const { namespace, name } = this.future.renames.nameOf(offer.symbol);
      return offer.symbol.containingType ? offer : joinNames(namespace, name);
    });
    if (new Set(fullNames).size > 1) return undefined;
    const own =
      candidates.find((offer) => offer.kind === "type" && offer.symbol.assembly === this.scope.compilation.assembly) ??
      candidates.find((offer) => offer.kind === "namespace");
    return own && { ...own, hidesNamesake: true };
  }
}

function aliasIn({ imports, externAliases }: FutureScope, name: string): Offer | undefined {
  const entry = imports.find(({ alias }) => alias === name);
  if (entry) return { ...entry.target, through: entry.origin, via: [entry] };
  return externAliases.includes(name) ? { kind: "namespace", fullName: "", externAlias: name } : undefined;
}

function identityOf(offer: Meaning): unknown {
  if (offer.through?.isConstructed) return offer;
  return offer.kind === "type" ? offer.symbol : offer.kind === "members" ? offer.members[0] : offer;
}
