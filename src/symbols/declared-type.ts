import { remember } from "../collections";
import type {
  Accessibility,
  Annotations,
  AssemblySymbol,
  AttributeRef,
  MemberSymbol,
  Place,
  Signature,
  TypeParameter,
  TypeSymbol,
} from "./model";
import type { ConstantText, MemberHeader, TypeHeader } from "./outline";
import { metadataNameOf } from "./source-headers";
import { UNKNOWN_TYPE } from "./written";

/** A member as its DLL or source gives it. */
export interface MemberReading extends MemberHeader {
  place(): Place;
  signature(): Signature;
}

/** What the types of DLLs and of sources share. A symbol holds only its header, and what was asked of it. */
export abstract class DeclaredType implements TypeSymbol {
  readonly kind = "type";
  readonly arity: number;
  readonly metadataName: string;
  readonly accessibility: Accessibility;
  readonly typeKind: TypeSymbol["typeKind"];
  readonly isStatic: boolean;
  readonly isSealed: boolean;
  readonly isRefStruct: boolean;
  readonly isPartial: boolean;
  abstract readonly isRecord: boolean;
  abstract readonly fileLocalTo: string | undefined;
  private knownMembers: Map<string, readonly MemberSymbol[]> | undefined;
  private knownExtensions: Map<string, readonly MemberSymbol[]> | undefined;

  constructor(
    readonly name: string,
    header: TypeHeader,
    readonly namespace: string,
    readonly containingType: TypeSymbol | undefined,
    readonly assembly: AssemblySymbol,
  ) {
    this.arity = header.arity;
    this.metadataName = metadataNameOf(name, header, namespace, containingType);
    this.accessibility = header.accessibility;
    this.typeKind = header.typeKind;
    this.isStatic = header.isStatic;
    this.isSealed = header.isSealed;
    this.isRefStruct = header.isRefStruct;
    this.isPartial = header.isPartial ?? false;
  }

  abstract place(): Place;
  abstract typeParameters(): readonly TypeParameter[];
  abstract bases(): ReturnType<TypeSymbol["bases"]>;
  abstract attributes(): readonly AttributeRef[];
  abstract nestedTypesNamed(name: string): readonly TypeSymbol[];
  abstract annotations(): Annotations;
  /** The value of a `const string` field. */
  abstract constantText(name: string): ConstantText | undefined;
  /** In the same order each time. */
  protected abstract readMembers(name: string): readonly MemberReading[];
  /** A member that the outline lists is not there any more. */
  protected abstract reportLostMember(name: string): void;

  membersNamed(name: string): readonly MemberSymbol[] {
    return remember((this.knownMembers ??= new Map()), name, () => {
      const readings = this.readMembers(name);
      if (readings.length === 0) return NO_MEMBERS;
      const plain = readings.filter((reading) => !reading.extension);
      return [
        ...plain.map((reading, index) => this.member(name, reading, index)),
        ...(plain.length < readings.length ? this.extensionsNamed(name) : []),
      ];
    });
  }

  /** Given the headers that the outline has, nothing is read until a signature is asked for. */
  extensionsNamed(name: string, headers?: readonly MemberHeader[]): readonly MemberSymbol[] {
    return remember((this.knownExtensions ??= new Map()), name, () =>
      (headers ?? this.readMembers(name).filter((reading) => reading.extension)).map((header, index) =>
        this.member(name, header, index),
      ),
    );
  }

  private member(name: string, header: MemberHeader, index: number): MemberSymbol {
    const isExtension = header.extension !== undefined;
    return new Member(name, header, this, this.readerOf(name, isExtension, index));
  }

  /** Apart from `member`, so that the closure cannot keep a reading alive. */
  private readerOf(name: string, isExtension: boolean, index: number): () => MemberReading | undefined {
    return () => {
      const reading = this.readMembers(name).filter((each) => (each.extension !== undefined) === isExtension)[index];
      if (!reading) this.reportLostMember(name);
      return reading;
    };
  }
}

class Member implements MemberSymbol {
  readonly kind: MemberSymbol["kind"];
  readonly accessibility: Accessibility;
  readonly isStatic: boolean;
  readonly extension: MemberSymbol["extension"];
  readonly isOverride: boolean;
  readonly isConst: boolean;
  private knownSignature: Signature | undefined;

  constructor(
    readonly name: string,
    header: MemberHeader,
    readonly containingType: TypeSymbol,
    private readonly read: () => MemberReading | undefined,
  ) {
    this.kind = header.kind;
    this.accessibility = header.accessibility;
    this.isStatic = header.isStatic;
    this.extension = header.extension;
    this.isOverride = header.isOverride;
    this.isConst = header.isConst;
  }

  place(): Place {
    return this.read()?.place() ?? this.containingType.place();
  }

  signature(): Signature {
    return (this.knownSignature ??= this.read()?.signature() ?? unreadableSignature(this));
  }
}

/** One that fits every call, so that the member is never ruled out. */
export function unreadableSignature(member: MemberHeader): Signature {
  const parameter = { name: "", type: UNKNOWN_TYPE, refKind: "none", isOptional: false, isParams: false } as const;
  return {
    typeParameters: [],
    receiver: member.extension && parameter,
    parameters: member.kind === "method" ? [{ ...parameter, isParams: true }] : [],
    type: UNKNOWN_TYPE,
    priority: NaN,
    context: undefined,
  };
}

const NO_MEMBERS: readonly MemberSymbol[] = [];
