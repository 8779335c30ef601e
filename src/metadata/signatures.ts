import { annotated } from "./annotations";
import { MetadataError, type ByteReader } from "./bytes";
import type { GenericParameter, ParameterDefinition, SignatureType } from "./definitions";
import { Attributes, MAX_TYPE_DEPTH, type MetadataModule } from "./module";
import { GenericParam, GenericParamConstraint, MethodDef, Param, Table, TYPE_DEF_OR_REF, TypeSpec } from "./schema";
import { decodeIndex, rowOf, tableOf, tokenFor, type Token } from "./tables";

/** Decodes the signatures of ECMA-335 II.23.2. */
export class SignatureReader {
  constructor(
    private readonly module: MetadataModule,
    /** Set within an extension block, whose type parameters count as the first of each member's. */
    private readonly blockArity?: number,
  ) {}

  /** A method's or a property's. The names and modifiers of the parameters are those of `methodRow`. */
  callable(
    blob: ByteReader,
    methodRow: number,
  ): { type: SignatureType; parameters: ParameterDefinition[]; returnsByRef: boolean } {
    const { result, slots } = this.slots(blob, 0);
    const rows = new Map<number, number>();
    for (const row of this.module.list(MethodDef.parameters, methodRow)) {
      rows.set(this.module.number(Param.sequence, row), row);
    }
    const parameters = slots.map((slot, index) => this.parameter(slot, rows.get(index + 1)));
    return {
      type: annotated(result.type, this.module, Table.Param, rows.get(0)),
      parameters,
      returnsByRef: result.isByReference,
    };
  }

  field(blob: ByteReader): SignatureType {
    blob.skip(1);
    return this.slot(blob, 0).type;
  }

  /** A TypeDef, TypeRef or TypeSpec. */
  typeAt(token: Token): SignatureType {
    if (tableOf(token) !== Table.TypeSpec) return this.namedType(token, NO_TYPES);
    return this.slot(this.module.blob(TypeSpec.signature, rowOf(token)), 0).type;
  }

  /** Those of a nested type begin with its containers'. */
  genericParameters(owner: Table, ownerRow: number): GenericParameter[] {
    const { module } = this;
    return module.rowsKeyedBy(GenericParam.owner, tokenFor(owner, ownerRow)).map((row) => {
      const flags = module.number(GenericParam.flags, row);
      const special = flags & VALUE_TYPE_CONSTRAINT ? "struct" : flags & REFERENCE_TYPE_CONSTRAINT ? "class" : "none";
      const constraints = module
        .rowsKeyedBy(GenericParamConstraint.owner, tokenFor(Table.GenericParam, row))
        .map((link) => this.typeAt(module.token(GenericParamConstraint.type, link)))
        // `struct` is written down twice: as a flag, and as this base type.
        .filter((type) => type.kind !== "metadata" || type.name.metadataName !== "System.ValueType");
      return {
        name: module.string(GenericParam.name, row),
        variance: VARIANCES[flags & 3],
        special,
        needsConstructor: special !== "struct" && (flags & CONSTRUCTOR_CONSTRAINT) !== 0,
        isUnmanaged:
          special === "struct" && module.attributesOf(Table.GenericParam, row).includes(Attributes.isUnmanaged),
        allowsRefStruct: (flags & ALLOWS_REF_STRUCT) !== 0,
        constraints,
        context: undefined,
      };
    });
  }

  private parameter({ type, isByReference }: Slot, row: number | undefined): ParameterDefinition {
    const flags = row ? this.module.number(Param.flags, row) : 0;
    const attributes = row ? this.module.attributesOf(Table.Param, row) : [];
    const isIn = attributes.includes(Attributes.isReadOnly) || attributes.includes(Attributes.requiresLocation);
    const isOut = (flags & (IN_PARAMETER | OUT_PARAMETER)) === OUT_PARAMETER;
    return {
      name: row ? this.module.string(Param.name, row) : "",
      type: annotated(type, this.module, Table.Param, row),
      refKind: !isByReference ? "none" : isOut ? "out" : isIn ? "in" : "ref",
      isOptional: (flags & OPTIONAL_PARAMETER) !== 0,
      isParams: attributes.includes(Attributes.paramArray) || attributes.includes(Attributes.paramCollection),
    };
  }

  private slots(blob: ByteReader, depth: number): { result: Slot; slots: Slot[] } {
    const count = parameterCountOf(blob);
    return { result: this.slot(blob, depth), slots: Array.from({ length: count }, () => this.slot(blob, depth)) };
  }

  private slot(blob: ByteReader, depth: number): Slot {
    if (depth > MAX_TYPE_DEPTH) throw new MetadataError("a signature is nested too deeply");
    let isByReference = false;
    for (;;) {
      const element = blob.byte();
      if (element === Element.ByReference) isByReference = true;
      else if (element === Element.RequiredModifier || element === Element.OptionalModifier) blob.compressed();
      else if (element !== Element.Sentinel) return { type: this.type(element, blob, depth + 1), isByReference };
    }
  }

  private type(element: number, blob: ByteReader, depth: number): SignatureType {
    switch (element) {
      case Element.Class:
      case Element.ValueType:
        return this.namedType(decodeIndex(TYPE_DEF_OR_REF, blob.compressed()), NO_TYPES);
      case Element.GenericInstance: {
        blob.skip(1);
        const token = decodeIndex(TYPE_DEF_OR_REF, blob.compressed());
        const typeArguments = Array.from({ length: blob.count() }, () => this.slot(blob, depth).type);
        return this.namedType(token, typeArguments);
      }
      case Element.TypeVariable: {
        const owner = this.blockArity === undefined ? "type" : "method";
        return { kind: "type-parameter", owner, ordinal: blob.compressed() };
      }
      case Element.MethodVariable:
        return { kind: "type-parameter", owner: "method", ordinal: blob.compressed() + (this.blockArity ?? 0) };
      case Element.Pointer:
        return { kind: "pointer", element: this.slot(blob, depth).type };
      case Element.Vector:
        return { kind: "array", element: this.slot(blob, depth).type, rank: 1 };
      case Element.Array: {
        const array = { kind: "array", element: this.slot(blob, depth).type, rank: blob.compressed() } as const;
        for (let sizes = blob.count(); sizes > 0; sizes--) blob.compressed();
        for (let bounds = blob.count(); bounds > 0; bounds--) blob.compressed();
        return array;
      }
      case Element.FunctionPointer:
        this.slots(blob, depth);
        return { kind: "unknown" };
      default: {
        const primitive = PRIMITIVES.get(element);
        if (!primitive) throw new MetadataError(`a signature holds the unknown element type ${element}`);
        return primitive;
      }
    }
  }

  private namedType(token: Token, typeArguments: readonly SignatureType[]): SignatureType {
    if (tableOf(token) === Table.TypeSpec) return { kind: "unknown" };
    return { kind: "metadata", name: this.module.nameOf(token), typeArguments };
  }
}

/** Reads the start of a method or property signature. */
export function parameterCountOf(blob: ByteReader): number {
  if (blob.byte() & GENERIC_CONVENTION) blob.compressed();
  return blob.count();
}

interface Slot {
  readonly type: SignatureType;
  readonly isByReference: boolean;
}

enum Element {
  Pointer = 0x0f,
  ByReference = 0x10,
  ValueType = 0x11,
  Class = 0x12,
  TypeVariable = 0x13,
  Array = 0x14,
  GenericInstance = 0x15,
  FunctionPointer = 0x1b,
  Vector = 0x1d,
  MethodVariable = 0x1e,
  RequiredModifier = 0x1f,
  OptionalModifier = 0x20,
  Sentinel = 0x41,
}

const GENERIC_CONVENTION = 0x10;
const IN_PARAMETER = 0x01;
const OUT_PARAMETER = 0x02;
const OPTIONAL_PARAMETER = 0x10;
const REFERENCE_TYPE_CONSTRAINT = 0x04;
const VALUE_TYPE_CONSTRAINT = 0x08;
const CONSTRUCTOR_CONSTRAINT = 0x10;
const ALLOWS_REF_STRUCT = 0x20;
const VARIANCES = ["none", "out", "in", "none"] as const;
const NO_TYPES: readonly SignatureType[] = [];

// prettier-ignore
const PRIMITIVE_ELEMENTS = {
  Void: 0x01, Boolean: 0x02, Char: 0x03, SByte: 0x04, Byte: 0x05, Int16: 0x06, UInt16: 0x07, Int32: 0x08, UInt32: 0x09,
  Int64: 0x0a, UInt64: 0x0b, Single: 0x0c, Double: 0x0d, String: 0x0e, TypedReference: 0x16, IntPtr: 0x18,
  UIntPtr: 0x19, Object: 0x1c,
};
const PRIMITIVES = new Map<number, SignatureType>(
  Object.entries(PRIMITIVE_ELEMENTS).map(([name, element]) => [
    element,
    { kind: "metadata", name: { metadataName: `System.${name}` }, typeArguments: NO_TYPES },
  ]),
);
