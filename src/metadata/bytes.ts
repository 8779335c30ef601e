/** The bytes are not a well-formed assembly. The message gives the cause. */
export class MetadataError extends Error {}

/** Reads forward through little-endian data, and fails with a `MetadataError` at its end. */
export class ByteReader {
  constructor(
    private readonly bytes: Buffer,
    /** What the bytes are, for the error. */
    private readonly subject: string,
    public position = 0,
    private readonly end = bytes.length,
  ) {}

  get remaining(): number {
    return this.end - this.position;
  }

  /** Returns where the skipped bytes start. */
  skip(length: number): number {
    if (length > this.remaining) throw new MetadataError(`${this.subject} is cut short`);
    this.position += length;
    return this.position - length;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  uint16(): number {
    return this.bytes.readUInt16LE(this.skip(2));
  }

  uint32(): number {
    return this.bytes.readUInt32LE(this.skip(4));
  }

  /** ECMA-335 II.23.2. */
  compressed(): number {
    const first = this.byte();
    if (first < 0x80) return first;
    if (first < 0xc0) return ((first & 0x3f) << 8) | this.byte();
    return ((first & 0x1f) << 24) | (this.byte() << 16) | (this.byte() << 8) | this.byte();
  }

  /** A number of items that follow, each at least a byte long. */
  count(): number {
    const count = this.compressed();
    if (count > this.remaining) throw new MetadataError(`${this.subject} is cut short`);
    return count;
  }

  text(length: number, encoding: BufferEncoding = "utf8"): string {
    return this.bytes.toString(encoding, this.skip(length), this.position);
  }

  /** A string among an attribute's arguments, which may be null. */
  serializedString(): string | undefined {
    if (this.byte() === 0xff) return undefined;
    this.position--;
    return this.text(this.compressed());
  }

  zeroTerminatedText(): string {
    const start = this.position;
    while (this.byte() !== 0);
    return this.bytes.toString("utf8", start, this.position - 1);
  }
}
