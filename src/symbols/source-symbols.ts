import { append, distinct } from "../collections";
import { DeclaredType, type MemberReading } from "./declared-type";
import type { Annotations, AttributeRef, Place, Signature, SourceContext, TypeParameter, TypeSymbol } from "./model";
import type { OutlinedFile, RowPlace } from "./name-table";
import type { ConstantText, TypeHeader } from "./outline";
import type { SourceAssembly } from "./source-assembly";
import type { MemberDetails, PartDetails } from "./source-details";
import { metadataNameOf } from "./source-headers";
import { unpackType } from "./traits";

/** The types that the live ones of these rows declare, partial declarations merged. All have one name and container. */
export function sourceTypesOf(
  places: readonly RowPlace[],
  owner: SourceAssembly,
  containingType: SourceType | undefined,
): SourceType[] {
  const partsByType = new Map<string, TypePart[]>();
  for (const { file, row } of places) {
    const { outline } = file;
    const guard = outline.guard(row);
    if (guard && !owner.holds(guard.condition)) continue;
    const outlined = unpackType(outline.traits(row));
    const metadataName = metadataNameOf(outline.name(row), outlined, outline.namespace(row), containingType);
    const headers = guard?.variations.length
      ? owner.partsIn(file, metadataName).map((part) => part.header)
      : [outlined];
    for (const header of headers) {
      append(partsByType, header.isFileLocal ? `${metadataName} ${file.path}` : metadataName, { file, row, header });
    }
  }
  return Array.from(partsByType.values(), (parts) => new SourceType(parts, owner, containingType));
}

interface TypePart extends RowPlace {
  readonly header: TypeHeader;
}

export class SourceType extends DeclaredType {
  readonly isRecord: boolean;
  readonly isEmbedded: boolean;
  readonly fileLocalTo: string | undefined;
  private readonly places: readonly RowPlace[];
  private readonly mayHaveBases: boolean;
  private knownTypeParameters: readonly TypeParameter[] | undefined;
  private knownAnnotations: Annotations | undefined;
  private nestedTypes: Map<string, readonly SourceType[]> | undefined;

  constructor(
    parts: readonly TypePart[],
    private readonly owner: SourceAssembly,
    containingType: SourceType | undefined,
  ) {
    const [{ file, row }] = parts;
    const merged = mergeHeaders(parts.map((part) => part.header));
    const header: TypeHeader =
      !containingType && isMadePublic(parts, owner) ? { ...merged, accessibility: "public" } : merged;
    super(file.outline.name(row), header, file.outline.namespace(row), containingType, owner.assembly);
    this.isRecord = header.isRecord ?? false;
    this.isEmbedded = header.isEmbedded ?? false;
    this.fileLocalTo = header.isFileLocal ? file.path : undefined;
    this.places = parts.map((part) => ({ file: part.file, row: part.row }));
    this.mayHaveBases = Boolean(header.hasBases) || parts.some((part) => part.file.outline.facts.symbols);
  }

  hasPartAt(file: OutlinedFile, row: number): boolean {
    return this.places.some((place) => place.file === file && place.row === row);
  }

  place(): Place {
    const [{ file, row }] = this.places;
    return { path: file.path, line: file.outline.position(row) };
  }

  typeParameters(): readonly TypeParameter[] {
    if (this.arity === 0) return NONE_FOUND;
    // Any part may hold the constraints, and those that do agree.
    return (this.knownTypeParameters ??= this.mapParts((part, context) => [
      withContext(part.typeParameters, context()),
    ]).reduce((merged, next) => next.map((each, index) => (isConstrained(each) ? each : (merged[index] ?? each))), []));
  }

  bases(): ReturnType<TypeSymbol["bases"]> {
    if (!this.mayHaveBases) return NONE_FOUND;
    return this.mapParts((part, context) => part.bases.map((type) => ({ type, context: context() })));
  }

  attributes(): readonly AttributeRef[] {
    return this.mapParts((part, context) => withContext(part.attributes ?? [], context()));
  }

  nestedTypesNamed(name: string): readonly TypeSymbol[] {
    const known = this.nestedTypes?.get(name);
    if (known) return known;
    const places = this.owner.nestedRowsOf(name, this.places);
    if (places.length === 0) return NONE_FOUND;
    const types = sourceTypesOf(places, this.owner, this);
    (this.nestedTypes ??= new Map()).set(name, types);
    return types;
  }

  annotations(): Annotations {
    if (this.knownAnnotations) return this.knownAnnotations;
    const parts = distinct(this.places.map(({ file }) => file)).flatMap((file) => this.owner.annotationsIn(file, this));
    return (this.knownAnnotations = {
      isAbstract: parts.some((part) => part.isAbstract),
      attributes: parts.flatMap((part) => part.attributes),
      properties: parts.flatMap((part) => part.properties),
    });
  }

  constantText(name: string): ConstantText | undefined {
    const path = this.membersNamed(name)
      .find((member) => member.isConst)
      ?.place().path;
    const part = this.places.find(({ file }) => file.path === path);
    return part && this.owner.constantIn(part.file, this.metadataName, name);
  }

  protected readMembers(name: string): readonly MemberReading[] {
    const { compilation } = this.owner;
    const exists = ({ generatedFor: metadataName }: MemberDetails) =>
      !metadataName || compilation.findType({ metadataName });
    const members = joinPartialMembers(
      this.mapParts(
        (part, context) =>
          part.members
            .get(name)
            ?.filter(exists)
            .map((each) => readingOf(each, context())) ?? [],
      ),
    );
    if (members.length < 2) return members;
    // Each part of a partial record brings the same synthesized members.
    const isReplaced = (member: SourceReading, index: number) =>
      members.some((other, at) => (!other.isSynthesized || at < index) && canReplace(other, member));
    return members.filter((member, index) => !member.isSynthesized || !isReplaced(member, index));
  }

  protected reportLostMember(): void {
    this.owner.report(this.places[0].file, "it changed while it was in use");
  }

  private mapParts<Item>(itemsOf: (part: PartDetails, context: () => SourceContext) => readonly Item[]): Item[] {
    const items: Item[] = [];
    let previous: OutlinedFile | undefined;
    for (const { file } of this.places) {
      if (file === previous) continue;
      previous = file;
      for (const part of this.owner.partsIn(file, this.metadataName)) {
        const context = () => ({ compilation: this.owner.compilation, path: file.path, scope: part.scope });
        for (const item of itemsOf(part, context)) items.push(item);
      }
    }
    return items;
  }
}

type SourceReading = MemberReading & Pick<MemberDetails, "isSynthesized" | "partialPart">;

function readingOf(member: MemberDetails, context: SourceContext): SourceReading {
  const place = () => ({ path: context.path, line: member.line });
  const signature = (): Signature => {
    const { typeParameters, parameters, attributes } = member.signature;
    return {
      ...member.signature,
      typeParameters: withContext(typeParameters, context),
      parameters: parameters.map((each) =>
        each.attributes ? { ...each, attributes: withContext(each.attributes, context) } : each,
      ),
      attributes: attributes && withContext(attributes, context),
      context,
    };
  };
  return Object.assign({ place }, member, { signature });
}

/** Each defining part takes the attributes of its implementing part, which is then dropped. */
function joinPartialMembers(members: SourceReading[]): SourceReading[] {
  const implementations = members.filter(({ partialPart }) => partialPart === "implementing");
  if (implementations.length === 0) return members;
  const join = (member: SourceReading): Signature => {
    const own = member.signature();
    const sameCount = implementations.filter((each) => each.signature().parameters.length === own.parameters.length);
    const exact = sameCount.filter((each) => parameterTypesOf(each) === parameterTypesOf(member));
    // The two parts may spell a type differently. Then any may be the one, and its argument is not to be trusted.
    const others = (exact.length > 0 ? exact : sameCount).map((each) => each.signature());
    const added = others
      .flatMap(({ attributes = [] }) => attributes)
      .map((each) => (exact.length > 0 ? each : { ...each, argument: "?" }));
    const parameters = own.parameters.map((each, index) => ({
      ...each,
      attributes: [own, ...others].flatMap((part) => part.parameters[index].attributes ?? []),
    }));
    return { ...own, parameters, attributes: [...(own.attributes ?? []), ...added] };
  };
  return members
    .filter(({ partialPart }) => partialPart !== "implementing")
    .map((member) => (member.partialPart ? { ...member, signature: () => join(member) } : member));
}

function canReplace(member: SourceReading, synthesized: SourceReading): boolean {
  return synthesized.kind !== "method" || parameterTypesOf(member) === parameterTypesOf(synthesized);
}

function parameterTypesOf(member: SourceReading): string {
  return JSON.stringify(member.signature().parameters.map(({ type }) => type));
}

function withContext<Item>(items: readonly Item[], context: SourceContext): Item[] {
  return items.map((each) => ({ ...each, context }));
}

function isConstrained({ special, needsConstructor, allowsRefStruct, constraints }: TypeParameter): boolean {
  return special !== "none" || needsConstructor || allowsRefStruct || constraints.length > 0;
}

function isMadePublic(parts: readonly TypePart[], owner: SourceAssembly): boolean {
  const isImplied = ({ file, row, header }: TypePart) =>
    header.arity === 0 &&
    file.outline.name(row) === "Program" &&
    file.outline.namespace(row) === "" &&
    owner.partsIn(file, "Program").every((part) => part.header.isImplied);
  return owner.compilation.inputs.hasPublicProgram === true && parts.every(isImplied);
}

function mergeHeaders(headers: readonly TypeHeader[]): TypeHeader {
  if (headers.length === 1) return headers[0];
  const merged = { ...(headers.find((header) => header.statesAccessibility) ?? headers[0]) };
  for (const flag of ["isStatic", "isSealed", "isRefStruct", "isEmbedded", "hasBases"] as const) {
    merged[flag] = headers.some((header) => header[flag]);
  }
  return merged;
}

const NONE_FOUND: readonly never[] = [];
