import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { ByteReader, MetadataError } from "./bytes";

/** Reads the metadata of a DLL, and none of its code or resources. A native library has none. */
export function readMetadataBytes(path: string): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    return findMetadataBytes(fstatSync(descriptor).size, (start, length) => {
      const bytes = Buffer.allocUnsafe(length);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, length, start));
    });
  } finally {
    closeSync(descriptor);
  }
}

const DOS_SIGNATURE = 0x5a4d;
const DOS_HEADER_SIZE = 64;
const PE_SIGNATURE = 0x4550;
const PE_HEADER_SIZE = 24;
const PE32_PLUS = 0x20b;
const SECTION_HEADER_SIZE = 40;
const CLI_DIRECTORY_INDEX = 14;

interface Section {
  readonly address: number;
  readonly size: number;
  readonly fileOffset: number;
}

/** ECMA-335 II.25. */
export function findMetadataBytes(
  fileSize: number,
  read: (start: number, length: number) => Buffer,
): Buffer | undefined {
  const slice = (start: number, length: number, subject: string) => {
    if (start + length > fileSize) throw new MetadataError(`the file ends inside ${subject}`);
    return read(start, length);
  };
  const open = (start: number, length: number, subject: string) =>
    new ByteReader(slice(start, length, subject), subject);

  const dosHeader = open(0, DOS_HEADER_SIZE, "the DOS header");
  if (dosHeader.uint16() !== DOS_SIGNATURE) throw new MetadataError("it is not a portable executable");
  dosHeader.position = DOS_HEADER_SIZE - 4;
  const headerStart = dosHeader.uint32();

  const header = open(headerStart, PE_HEADER_SIZE, "the PE header");
  if (header.uint32() !== PE_SIGNATURE) throw new MetadataError("the PE signature is missing");
  header.skip(2);
  const sectionCount = header.uint16();
  header.skip(12);
  const optionalSize = header.uint16();

  const rest = open(headerStart + PE_HEADER_SIZE, optionalSize + sectionCount * SECTION_HEADER_SIZE, "the PE header");
  const directoriesStart = rest.uint16() === PE32_PLUS ? 112 : 96;
  rest.position = directoriesStart + CLI_DIRECTORY_INDEX * 8;
  const cliAddress = rest.uint32();
  if (cliAddress === 0) return undefined;
  rest.position = optionalSize;
  const sections = Array.from({ length: sectionCount }, () => readSection(rest));

  const cliHeader = open(fileOffsetOf(cliAddress, sections), 16, "the CLI header");
  cliHeader.skip(8);
  return slice(fileOffsetOf(cliHeader.uint32(), sections), cliHeader.uint32(), "the metadata");
}

function readSection(reader: ByteReader): Section {
  reader.skip(12);
  const section = { address: reader.uint32(), size: reader.uint32(), fileOffset: reader.uint32() };
  reader.skip(16);
  return section;
}

function fileOffsetOf(address: number, sections: readonly Section[]): number {
  const section = sections.find((each) => address >= each.address && address < each.address + each.size);
  if (!section) throw new MetadataError("an address lies outside every section");
  return address - section.address + section.fileOffset;
}
