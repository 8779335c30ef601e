/** Counts, and the cases behind those that are faults or come close. */
export class Tally {
  constructor(
    private readonly log: (line: string) => void = () => undefined,
    readonly counts = new Map<string, number>(),
    readonly faults: string[] = [],
    private readonly prefix = "",
  ) {}

  /** A view whose counts go into rows of their own. */
  under(heading: string): Tally {
    return new Tally(this.log, this.counts, this.faults, `${this.prefix}${heading}: `);
  }

  count(what: string, amount = 1): void {
    this.counts.set(this.prefix + what, this.get(what) + amount);
  }

  get(what: string): number {
    return this.counts.get(this.prefix + what) ?? 0;
  }

  /** Worth a look, but no reason to fail. */
  note(what: string, detail: string): void {
    this.count(what);
    this.log(`${this.prefix}${what}: ${detail}`);
  }

  fault(what: string, detail: string): void {
    this.note(what, detail);
    this.faults.push(`${this.prefix}${what}: ${detail}`);
  }

  table(): string {
    const rows = [...this.counts].sort(([a], [b]) => a.localeCompare(b));
    return rows.map(([what, count]) => `${String(count).padStart(9)}  ${what}`).join("\n");
  }
}
