import type { Compilation, MemberSymbol, Parameter, TypeParameter, TypeSymbol } from "../../symbols/model";
import { Attachment } from "../../syntax";
import { findAttribute, priorityOf } from "../attributes";
import { declaredSupertypes, supertypesOf, type Supertypes } from "./supertypes";
import { resolveType, whereIn, type Where } from "./type-references";
import {
  TUPLE_WIDTH,
  UNKNOWN,
  substitute,
  type NamedType,
  type ParameterType,
  type Substitution,
  type Type,
} from "./types";

/** A member or local function with its types looked up, and those of its owner filled in. */
export interface Member {
  /** Absent for a local function. */
  readonly symbol: MemberSymbol | undefined;
  /** For an override, the type that first declares it. */
  readonly owner: NamedType | undefined;
  readonly isStatic: boolean;
  readonly typeParameters: readonly ParameterType[];
  readonly receiver: TypedParameter | undefined;
  readonly parameters: readonly TypedParameter[];
  readonly type: Type;
  /** From `OverloadResolutionPriority`; an override has that of its first declaration. */
  readonly priority: number;
  /** The owner's type arguments, which the constraints still lack. */
  readonly substitution: Substitution;
}

export interface TypedParameter extends Omit<Parameter, "type"> {
  readonly type: Type;
  /** Before any type argument is filled in. */
  readonly declaredType: Type;
}

export const NO_SUBSTITUTION: Substitution = new Map();

const OPTIONAL = "System.Runtime.InteropServices.OptionalAttribute";

const systems = new Attachment<Compilation, TypeSystem>();

export function typeSystemOf(compilation: Compilation): TypeSystem {
  let types = systems.get(compilation);
  if (!types) systems.set(compilation, (types = new TypeSystem(compilation)));
  return types;
}

/** Types and signatures as one compilation sees them. */
export class TypeSystem {
  readonly languageVersion: number;
  private readonly coreSymbols = new Map<string, TypeSymbol | undefined>();
  private readonly ownTypes = new Map<TypeSymbol, NamedType>();
  private readonly declarations = new Map<MemberSymbol, Member>();
  private readonly declaredBases = new Map<TypeSymbol, Supertypes>();
  private readonly allBases = new WeakMap<Type, Supertypes>();
  private isMissingDeclarations: boolean | undefined;

  constructor(readonly compilation: Compilation) {
    this.languageVersion = compilation.inputs.languageVersion;
  }

  /** Whether there may be extensions that no ladder shows. A gap with a known place is left to the files that reach it. */
  get isIncomplete(): boolean {
    return (this.isMissingDeclarations ??= this.compilation
      .gaps()
      .some((gap) => !gap.within && (gap.affects === "declarations" || gap.affects === "usings")));
  }

  /** A type that the language itself refers to. */
  core(metadataName: string, ...typeArguments: readonly Type[]): Type {
    if (!this.coreSymbols.has(metadataName)) {
      this.coreSymbols.set(metadataName, this.compilation.findType({ metadataName }));
    }
    const symbol = this.coreSymbols.get(metadataName);
    return symbol ? this.construct(symbol, typeArguments) : UNKNOWN;
  }

  /** Arguments that are left out are unknown. */
  construct(symbol: TypeSymbol, typeArguments: readonly Type[]): NamedType {
    const own = this.ownType(symbol);
    if (own.typeArguments.length === 0) return own;
    const isComplete = typeArguments.length === own.typeArguments.length;
    return { kind: "named", symbol, typeArguments: isComplete ? typeArguments : own.typeArguments.map(() => UNKNOWN) };
  }

  tuple(elements: readonly Type[], elementNames?: NamedType["elementNames"]): Type {
    const rest = elements.length > TUPLE_WIDTH ? [this.tuple(elements.slice(TUPLE_WIDTH))] : [];
    const typeArguments = [...elements.slice(0, TUPLE_WIDTH), ...rest];
    const type = this.core(`System.ValueTuple\`${typeArguments.length}`, ...typeArguments);
    return type.kind === "named" ? { ...type, elementNames } : type;
  }

  /** The type of `this` in its declaration. */
  ownType(symbol: TypeSymbol): NamedType {
    let type = this.ownTypes.get(symbol);
    if (type) return type;
    const outer = symbol.containingType ? this.typeParametersOf(symbol.containingType) : [];
    const own =
      symbol.arity === 0 ? [] : symbol.typeParameters().map((declared) => this.parameter(declared, symbol, []));
    this.ownTypes.set(symbol, (type = { kind: "named", symbol, typeArguments: [...outer, ...own] }));
    return type;
  }

  typeParametersOf(symbol: TypeSymbol): readonly ParameterType[] {
    return this.ownType(symbol).typeArguments as readonly ParameterType[];
  }

  substitutionOf(type: NamedType): Substitution {
    if (type.typeArguments.length === 0) return NO_SUBSTITUTION;
    return new Map(this.typeParametersOf(type.symbol).map((parameter, at) => [parameter, type.typeArguments[at]]));
  }

  /** Those of a declaration, in terms of its own type parameters. */
  basesOf(symbol: TypeSymbol): Supertypes {
    let bases = this.declaredBases.get(symbol);
    if (bases) return bases;
    // Stands while the base list is looked up, and ends cycles.
    const self = [this.ownType(symbol)];
    this.declaredBases.set(symbol, { classes: self, all: self, hasUnknownBase: true, hasUnknownInterface: true });
    this.declaredBases.set(symbol, (bases = declaredSupertypes(this, symbol)));
    return bases;
  }

  supertypes(type: Type): Supertypes {
    if (type.kind === "named" && type.typeArguments.length === 0) return this.basesOf(type.symbol);
    let bases = this.allBases.get(type);
    if (bases) return bases;
    this.allBases.set(type, { classes: [], all: [], hasUnknownBase: true, hasUnknownInterface: true });
    this.allBases.set(type, (bases = supertypesOf(this, type)));
    return bases;
  }

  /** The constructions of one generic type that a type is or inherits. */
  supertypesNamed(type: Type, metadataName: string): NamedType[] {
    const all = type.kind === "named" ? this.basesOf(type.symbol).all : this.supertypes(type).all;
    const found = all.filter((supertype) => supertype.symbol.metadataName === metadataName);
    if (type.kind !== "named" || found.length === 0) return found;
    const substitution = this.substitutionOf(type);
    return found.map((supertype) => substitute(supertype, substitution) as NamedType);
  }

  /** Through a base that was not found, or through a generated part of a partial type. */
  mayInheritUnseen(from: Type, to: NamedType): boolean {
    const bases = from.kind === "named" ? this.basesOf(from.symbol) : this.supertypes(from);
    if (to.symbol.typeKind === "interface") {
      return bases.hasUnknownInterface || bases.all.some((base) => this.mayHaveUnseenPart(base.symbol));
    }
    if (to.symbol.typeKind !== "class" || to.symbol.isSealed) return false;
    return bases.hasUnknownBase || bases.classes.slice(-2).some((base) => this.mayHaveUnseenPart(base.symbol));
  }

  /** A partial type of a project with generators. */
  mayHaveUnseenPart({ isPartial, assembly }: TypeSymbol): boolean {
    if (!isPartial) return false;
    const { inputs } = this.compilation;
    const isOwn = assembly === this.compilation.assembly;
    const owner = isOwn ? inputs : inputs.projects.find((each) => each.inputs.projectPath === assembly.path)?.inputs;
    return owner?.mayGenerateCode ?? true;
  }

  /** Declared by the type itself. */
  membersNamed(owner: NamedType, name: string): Member[] {
    return owner.symbol.membersNamed(name).map((symbol) => this.memberOf(owner, symbol));
  }

  memberOf(owner: NamedType, symbol: MemberSymbol): Member {
    const member = this.declarationOf(symbol);
    if (owner.typeArguments.length === 0) return member;
    const substitution = this.substitutionOf(owner);
    const parameters = member.parameters.map((each) => ({ ...each, type: substitute(each.type, substitution) }));
    return { ...member, owner, substitution, parameters, type: substitute(member.type, substitution) };
  }

  declarationOf(symbol: MemberSymbol): Member {
    let member = this.declarations.get(symbol);
    if (member) return member;
    const signature = symbol.signature();
    const typeParameters: ParameterType[] = [];
    for (const declared of signature.typeParameters) {
      // An override inherits constraints that it does not repeat.
      const parameter = this.parameter(declared, symbol.containingType, typeParameters);
      typeParameters.push(symbol.isOverride ? { ...parameter, constraints: () => [UNKNOWN] } : parameter);
    }
    const where = whereIn(symbol.containingType, signature.context, typeParameters);
    member = {
      symbol,
      owner: this.ownType(symbol.containingType),
      isStatic: symbol.isStatic,
      typeParameters,
      receiver: signature.receiver && this.typed(signature.receiver, symbol.containingType, where),
      parameters: signature.parameters.map((parameter) => this.typed(parameter, symbol.containingType, where)),
      type: resolveType(this, signature.type, where),
      priority: this.languageVersion >= 13 ? priorityOf(symbol) : 0,
      substitution: NO_SUBSTITUTION,
    };
    this.declarations.set(symbol, member);
    return member;
  }

  private typed(parameter: Parameter, owner: TypeSymbol, where: Where): TypedParameter {
    const { name, refKind, isParams, attributes } = parameter;
    const type = resolveType(this, parameter.type, where);
    const isOptional = parameter.isOptional || findAttribute(attributes, OPTIONAL, owner) !== undefined;
    return { name, refKind, isOptional, isParams, type, declaredType: type };
  }

  private parameter(declared: TypeParameter, owner: TypeSymbol, siblings: readonly ParameterType[]): ParameterType {
    const where = () => whereIn(owner, declared.context, siblings);
    return lazyParameter(declared, () => declared.constraints.map((type) => resolveType(this, type, where())));
  }
}

/** Constraints are looked up on first use, since they may mention the parameter itself. */
export function lazyParameter(declared: ParameterType["declared"], find: () => readonly Type[]): ParameterType {
  let constraints: readonly Type[] | undefined;
  return {
    kind: "parameter",
    declared,
    constraints() {
      if (constraints) return constraints;
      constraints = [];
      return (constraints = find());
    },
  };
}
