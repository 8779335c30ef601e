import { typeConverts } from "./conversions";
import { naturalType, type Operand } from "./operands";
import { Truth, every } from "./truth";
import type { TypeSystem } from "./type-system";
import {
  ARRAY_INTERFACES,
  NULLABLE,
  READ_ONLY_SPAN,
  SPAN,
  UNKNOWN,
  agreedType,
  argumentOf,
  isReferenceType,
  isVoid,
  mentions,
  nameOf,
  partsOf,
  sameShape,
  sameType,
  tupleElements,
  type NamedType,
  type ParameterType,
  type Type,
} from "./types";

type Direction = "exact" | "lower" | "upper";

interface Bound {
  readonly direction: Direction;
  readonly type: Type;
}

/** What the arguments of a call say about a method's type parameters. An unknown bound may be any bound, or none. */
export class Bounds {
  readonly fixed = new Map<ParameterType, Type>();
  private readonly unfixed: Map<ParameterType, Bound[]>;

  constructor(
    private readonly types: TypeSystem,
    parameters: readonly ParameterType[],
  ) {
    this.unfixed = new Map(parameters.map((parameter) => [parameter, []]));
  }

  unfixedParameters(): ParameterType[] {
    return [...this.unfixed.keys()];
  }

  unfixedIn(type: Type): ParameterType[] {
    return this.unfixedParameters().filter((parameter) => mentions(type, parameter));
  }

  hasBound(parameter: ParameterType): boolean {
    return (this.unfixed.get(parameter)?.length ?? 0) > 0;
  }

  /** Returns false if no type satisfies the bounds. */
  fix(parameter: ParameterType): boolean {
    const type = chooseType(this.types, this.unfixed.get(parameter) ?? []);
    this.unfixed.delete(parameter);
    this.fixed.set(parameter, type ?? UNKNOWN);
    return type !== undefined;
  }

  add(direction: Direction, source: Type, target: Type): void {
    if (target.kind === "parameter") this.unfixed.get(target)?.push({ direction, type: source });
    else if (source.kind === "unknown") for (const part of partsOf(target)) this.add(direction, UNKNOWN, part);
    else if (this.unfixedIn(target).length === 0) return;
    else if (direction === "exact") this.addPairwise(direction, source, target);
    else this.addInexact(direction, source, target);
  }

  private addPairwise(direction: Direction, source: Type, target: Type): void {
    if (sameShape(source, target) === Truth.No) return;
    const targets = partsOf(target);
    partsOf(source).forEach((part, index) => this.add(direction, part, targets[index]));
  }

  private addInexact(direction: "lower" | "upper", source: Type, target: Type): void {
    if (nameOf(target) === NULLABLE || tupleElements(target)) {
      return this.addPairwise(direction === "lower" ? direction : "exact", source, target);
    }
    if (direction === "lower" && this.addSpan(source, target)) return;
    const [narrow, wide] = direction === "lower" ? [source, target] : [target, source];
    if (narrow.kind === "array") {
      const element = wide.kind === "array" ? wide.element : argumentOf(wide, ...ARRAY_INTERFACES);
      if (!element || narrow.rank !== (wide.kind === "array" ? wide.rank : 1)) return;
      if (direction === "lower") this.addVariant(direction, narrow.element, element);
      else this.addVariant(direction, element, narrow.element);
    } else if (wide.kind !== "named") this.addPairwise("exact", source, target);
    else this.addConstructed(direction, narrow, wide, target);
  }

  private addSpan(source: Type, target: Type): boolean {
    const wanted = this.types.languageVersion >= 14 ? argumentOf(target, SPAN, READ_ONLY_SPAN) : undefined;
    if (!wanted) return false;
    const isReadOnly = nameOf(target) === READ_ONLY_SPAN;
    const spans = isReadOnly ? [SPAN, READ_ONLY_SPAN] : [SPAN];
    const element = source.kind === "array" && source.rank === 1 ? source.element : argumentOf(source, ...spans);
    if (element) this.addVariant(isReadOnly ? "lower" : "exact", element, wanted);
    return true;
  }

  private addConstructed(direction: "lower" | "upper", narrow: Type, wide: NamedType, target: Type): void {
    const name = wide.symbol.metadataName;
    const found = nameOf(narrow) === name ? [narrow] : this.types.supertypesNamed(narrow, name);
    // With two such interfaces the compiler infers nothing, but ours may be one type that is partly unknown.
    const isUnique = found.every((other) => other === found[0] || sameType(other, found[0]) === Truth.Yes);
    if (!isUnique || (found.length === 0 && this.types.mayInheritUnseen(narrow, wide))) {
      return this.add(direction, UNKNOWN, target);
    }
    if (found.length === 0) return;
    const [sources, targets] = (direction === "lower" ? [found[0], wide] : [wide, found[0]]).map(partsOf);
    const opposite = direction === "lower" ? "upper" : "lower";
    this.types.typeParametersOf(wide.symbol).forEach(({ declared: { variance } }, index) => {
      const inner = variance === "none" ? "exact" : variance === "out" ? direction : opposite;
      this.addVariant(inner, sources[index], targets[index]);
    });
  }

  /** Variance holds for reference types only. */
  private addVariant(direction: Direction, source: Type, target: Type): void {
    const isReference = isReferenceType(source);
    if (direction === "exact" || isReference === Truth.No) this.add("exact", source, target);
    else this.add(direction, isReference === Truth.Yes ? source : UNKNOWN, target);
  }
}

/** The type of `new[] { ... }` and of a lambda's results; undefined if they surely have none. */
export function bestCommonType(types: TypeSystem, operands: readonly Operand[]): Type | undefined {
  const bounds: Bound[] = [];
  for (const type of operands.map(naturalType)) {
    if (type && !isVoid(type)) bounds.push({ direction: "lower", type });
  }
  return chooseType(types, bounds);
}

function chooseType(types: TypeSystem, allBounds: readonly Bound[]): Type | undefined {
  const bounds = withoutRepeats(allBounds);
  const exact = bounds.filter((bound) => bound.direction === "exact" && bound.type.kind !== "unknown");
  if (exact.length > 0) {
    const fits = every(bounds, (bound) => satisfies(types, exact[0].type, bound));
    return fits === Truth.No ? undefined : withAgreedNames(exact[0].type, bounds);
  }
  if (bounds.length <= 1) return bounds[0]?.type;
  if (bounds.some((bound) => bound.type.kind === "unknown")) return UNKNOWN;
  const verdicts = bounds.map(({ type }) => every(bounds, (bound) => satisfies(types, type, bound)));
  const candidates = bounds.filter((_, index) => verdicts[index] !== Truth.No).map((bound) => bound.type);
  if (candidates.length === 0) return undefined;
  if (verdicts.includes(Truth.Maybe)) return agreedType(candidates);
  const widest = candidates.filter((to) => every(candidates, (from) => typeConverts(types, from, to)) === Truth.Yes);
  return widest.length === 1 ? withAgreedNames(widest[0], bounds) : agreedType(widest);
}

/** Merges equal bounds, so that a long array literal costs no more than its distinct types. */
function withoutRepeats(bounds: readonly Bound[]): Bound[] {
  const distinct: Bound[] = [];
  for (const { direction, type } of bounds) {
    const index = distinct.findIndex(
      (other) => other.direction === direction && (other.type === type || sameType(other.type, type) === Truth.Yes),
    );
    if (index < 0) distinct.push({ direction, type });
    else distinct[index] = { direction, type: agreedType([distinct[index].type, type]) };
  }
  return distinct;
}

function withAgreedNames(type: Type, bounds: readonly Bound[]): Type {
  return agreedType([
    type,
    ...bounds.map((bound) => bound.type).filter((other) => sameType(other, type) === Truth.Yes),
  ]);
}

function satisfies(types: TypeSystem, type: Type, bound: Bound): Truth {
  if (bound.type === type) return Truth.Yes;
  if (bound.direction === "exact") return sameType(type, bound.type);
  return bound.direction === "lower" ? typeConverts(types, bound.type, type) : typeConverts(types, type, bound.type);
}
