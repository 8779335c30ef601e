import type { TypeRef, UsingDirective, WrittenName } from "../symbols/model";
import { TokenKind, isKeyword } from "../syntax";

const KEYWORD_OF_TYPE = new Map(
  Object.entries({
    Boolean: "bool",
    Byte: "byte",
    SByte: "sbyte",
    Int16: "short",
    UInt16: "ushort",
    Int32: "int",
    UInt32: "uint",
    Int64: "long",
    UInt64: "ulong",
    Char: "char",
    Single: "float",
    Double: "double",
    Decimal: "decimal",
    String: "string",
    Object: "object",
    Void: "void",
  }).map(([name, keyword]) => [`System.${name}`, keyword]),
);

/** An identifier as it must be written: a keyword gets its `@`. */
export function writeIdentifier(name: string): string {
  const kindName = `${name.charAt(0).toUpperCase()}${name.slice(1)}Keyword` as keyof typeof TokenKind;
  const kind = name === name.toLowerCase() ? TokenKind[kindName] : undefined;
  return kind !== undefined && isKeyword(kind) && kind < TokenKind.ArglistKeyword ? `@${name}` : name;
}

export function writeDirective({ alias, isStatic, target }: UsingDirective, isGlobal = false): string {
  const lead = isStatic ? "static " : alias === undefined ? "" : `${writeIdentifier(alias)} = `;
  return `${isGlobal ? "global " : ""}using ${lead}${writeType(target)};`;
}

/** A type as C# text. `writeHead` may respell the first part of each name, type arguments aside. */
export function writeType(type: TypeRef, writeHead: (name: WrittenName) => string = headAsWritten): string {
  const write = (inner: TypeRef) => writeType(inner, writeHead);
  switch (type.kind) {
    case "written":
      return type.parts
        .map(({ name, typeArguments }, index) => {
          const identifier = index === 0 ? writeHead(type) : writeIdentifier(name);
          return typeArguments.length > 0 ? `${identifier}<${typeArguments.map(write).join(", ")}>` : identifier;
        })
        .join(".");
    case "metadata":
      return KEYWORD_OF_TYPE.get(type.name.metadataName) ?? type.name.metadataName;
    case "array": {
      let ranks = "";
      let element: TypeRef = type;
      for (; element.kind === "array"; element = element.element) ranks += `[${",".repeat(element.rank - 1)}]`;
      return write(element) + ranks;
    }
    case "pointer":
      return `${write(type.element)}*`;
    case "nullable":
      return `${write(type.element)}?`;
    case "tuple": {
      const elements = type.elements.map(({ type, name }) => write(type) + (name ? ` ${writeIdentifier(name)}` : ""));
      return `(${elements.join(", ")})`;
    }
    default:
      return "";
  }
}

export function headAsWritten({ qualifier, parts }: WrittenName): string {
  return (qualifier === undefined ? "" : `${qualifier}::`) + writeIdentifier(parts[0].name);
}

/** The metadata name of the type that a keyword such as `int` stands for. */
export function typeOfKeyword(keyword: string): string | undefined {
  for (const [metadataName, spelling] of KEYWORD_OF_TYPE) if (spelling === keyword) return metadataName;
  return undefined;
}
