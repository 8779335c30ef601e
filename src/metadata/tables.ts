import { ByteReader, MetadataError } from "./bytes";
import { COLUMN_TYPES, Table, type CodedIndex, type Column, type ColumnType } from "./schema";

/** The tables and heaps of one module, read in place. Every index is checked, so damage ends in a `MetadataError`. */
export class Tables {
  private readonly strings: Buffer;
  private readonly blobs: Buffer;
  private readonly guids: Buffer;
  private readonly rows: Buffer;
  private readonly layouts: readonly TableLayout[];
  private readonly sortedTables: number[];
  private readonly rowsByValue = new Map<Column, Map<number, number[]>>();

  /** ECMA-335 II.24.2. */
  constructor(metadata: Buffer) {
    const streams = readStreams(metadata);
    const rows = streams.get("#~") ?? streams.get("#-");
    if (!rows) throw new MetadataError("the metadata has no tables");
    this.rows = rows;
    this.strings = streams.get("#Strings") ?? Buffer.alloc(0);
    this.blobs = streams.get("#Blob") ?? Buffer.alloc(0);
    this.guids = streams.get("#GUID") ?? Buffer.alloc(0);

    const header = new ByteReader(rows, "the table stream", 6);
    const heapSizes = header.byte();
    header.skip(1);
    const presentTables = [header.uint32(), header.uint32()];
    this.sortedTables = [header.uint32(), header.uint32()];
    const counts = Array.from({ length: 64 }, (_, table) => (hasBit(presentTables, table) ? header.uint32() : 0));
    if (heapSizes & HAS_EXTRA_DATA) header.skip(4);
    this.layouts = Object.values(COLUMN_TYPES).map((types, table) => {
      const offsets = [0];
      for (const type of types) offsets.push(offsets[offsets.length - 1] + widthOf(type, heapSizes, counts));
      const rowSize = offsets[types.length];
      if (counts[table] > MAX_ROW) throw new MetadataError(`the ${Table[table]} table claims too many rows`);
      return { count: counts[table], start: header.skip(counts[table] * rowSize), rowSize, offsets };
    });
  }

  count(table: Table): number {
    return this.layouts[table].count;
  }

  /** Rows count from 1. */
  number(column: Column, row: number): number {
    const { count, start, rowSize, offsets } = this.layouts[column.table];
    if (row < 1 || row > count) throw new MetadataError(`the ${Table[column.table]} table has no row ${row}`);
    const rows = this.rows;
    const at = start + (row - 1) * rowSize + offsets[column.index];
    const low = rows[at] | (rows[at + 1] << 8);
    if (offsets[column.index + 1] - offsets[column.index] === 2) return low;
    return (low | (rows[at + 2] << 16) | (rows[at + 3] << 24)) >>> 0;
  }

  string(column: Column, row: number): string {
    const strings = this.strings;
    const start = this.number(column, row);
    const limit = Math.min(strings.length, start + MAX_NAME_BYTES);
    for (let end = start; end < limit; end++) if (strings[end] === 0) return strings.toString("utf8", start, end);
    throw new MetadataError("a name lies outside the string heap, or has no end");
  }

  blob(column: Column, row: number): ByteReader {
    const heap = new ByteReader(this.blobs, "the blob heap", this.number(column, row));
    return new ByteReader(this.blobs, "a signature", heap.skip(heap.compressed()), heap.position);
  }

  guid(column: Column, row: number): string {
    const end = this.number(column, row) * 16;
    return end === 0 ? "" : this.guids.toString("hex", end - 16, end);
  }

  /** What a column that points into other tables names. */
  token(column: Column, row: number): Token {
    return decodeIndex(targetsOf(column), this.number(column, row));
  }

  /** The run of members that starts at this row's value and ends at the next row's. */
  list(column: Column, row: number): number[] {
    const target = targetsOf(column)[0] as Table;
    // Unoptimised metadata reaches each kind of member through the table that is numbered just before it.
    const pointers: Column = { table: target - 1, index: 0 };
    const isIndirect = this.count(pointers.table) > 0;
    const limit = this.count(isIndirect ? pointers.table : target) + 1;
    const end = row < this.count(column.table) ? this.number(column, row + 1) : limit;
    if (end > limit) throw new MetadataError(`a list runs past the end of the ${Table[target]} table`);
    const rows: number[] = [];
    for (let each = this.number(column, row) || end; each < end; each++) {
      rows.push(isIndirect ? this.number(pointers, each) : each);
    }
    return rows;
  }

  /** The row whose `list` holds that member. */
  ownerOf(column: Column, member: number): number {
    return this.firstRowFrom(column, member + 1) - 1;
  }

  /** The rows that point at the token in their table's sort column. */
  rowsKeyedBy(column: Column, token: Token): readonly number[] {
    if (!hasBit(this.sortedTables, column.table)) return this.rowsPointingAt(column, token);
    const value = encodeIndex(targetsOf(column), token);
    const count = this.count(column.table);
    const rows: number[] = [];
    for (let row = this.firstRowFrom(column, value); row <= count && this.number(column, row) === value; row++) {
      rows.push(row);
    }
    return rows;
  }

  /** The same for any column, through an index made on first use. */
  rowsPointingAt(column: Column, token: Token): readonly number[] {
    let index = this.rowsByValue.get(column);
    if (!index) {
      index = new Map();
      for (let row = 1; row <= this.count(column.table); row++) {
        const value = this.number(column, row);
        const rows = index.get(value);
        if (rows) rows.push(row);
        else index.set(value, [row]);
      }
      this.rowsByValue.set(column, index);
    }
    return index.get(encodeIndex(targetsOf(column), token)) ?? [];
  }

  private firstRowFrom(column: Column, value: number): number {
    let low = 1;
    let high = this.count(column.table) + 1;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (this.number(column, middle) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}

/** A table in the top byte and a row below it. Row 0 stands for nothing. */
export type Token = number;

export const tokenFor = (table: Table, row: number): Token => (table << 24) | row;
export const tableOf = (token: Token): Table => token >>> 24;
export const rowOf = (token: Token): number => token & MAX_ROW;

export function decodeIndex(targets: CodedIndex, value: number): Token {
  const bits = tagBitsOf(targets);
  const table = targets[value & ((1 << bits) - 1)];
  if (table === undefined || value >>> bits > MAX_ROW) throw new MetadataError("an index points into no table");
  return tokenFor(table, value >>> bits);
}

const METADATA_SIGNATURE = 0x424a5342;
const HAS_EXTRA_DATA = 0x40;
const MAX_ROW = 0xffffff;
/** The C# compiler allows 1,023; C++/CLI template names run longer. */
const MAX_NAME_BYTES = 1 << 16;
const WIDE_HEAP_BITS = { string: 1, guid: 2, blob: 4 };

interface TableLayout {
  readonly count: number;
  readonly start: number;
  readonly rowSize: number;
  /** Of each column within a row, and of the row's end. */
  readonly offsets: readonly number[];
}

function readStreams(metadata: Buffer): Map<string, Buffer> {
  const root = new ByteReader(metadata, "the metadata header");
  if (root.uint32() !== METADATA_SIGNATURE) throw new MetadataError("the metadata signature is missing");
  root.skip(8);
  root.skip(root.uint32() + 2);
  const streams = new Map<string, Buffer>();
  for (let remaining = root.uint16(); remaining > 0; remaining--) {
    const start = root.uint32();
    const end = start + root.uint32();
    const name = root.zeroTerminatedText();
    root.skip(-root.position & 3);
    if (end > metadata.length) throw new MetadataError("a stream runs past the end of the metadata");
    streams.set(name, metadata.subarray(start, end));
  }
  return streams;
}

function widthOf(type: ColumnType, heapSizes: number, counts: readonly number[]): number {
  if (type === "u16") return 2;
  if (type === "u32") return 4;
  if (typeof type === "string") return heapSizes & WIDE_HEAP_BITS[type] ? 4 : 2;
  const limit = 1 << (16 - tagBitsOf(type));
  return type.some((table) => table !== undefined && counts[table] >= limit) ? 4 : 2;
}

function encodeIndex(targets: CodedIndex, token: Token): number {
  return (rowOf(token) << tagBitsOf(targets)) | targets.indexOf(tableOf(token));
}

function targetsOf(column: Column): CodedIndex {
  return COLUMN_TYPES[column.table][column.index] as CodedIndex;
}

function tagBitsOf(targets: CodedIndex): number {
  return 32 - Math.clz32(targets.length - 1);
}

function hasBit(words: readonly number[], bit: number): boolean {
  return ((words[bit >> 5] >>> (bit & 31)) & 1) === 1;
}
