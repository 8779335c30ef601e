/** Counts, and the cases behind those that are faults or come close. */
export class Tally {
  readonly counts = new Map<string, number>();
  readonly faults: string[] = [];

  constructor(private readonly log: (line: string) => void = () => undefined) {}

  count(what: string, amount = 1): void {
    this.counts.set(what, this.get(what) + amount);
  }

  get(what: string): number {
    return this.counts.get(what) ?? 0;
  }

  /** Worth a look, but no reason to fail. */
  note(what: string, detail: string): void {
    this.count(what);
    this.log(`${what}: ${detail}`);
  }

  fault(what: string, detail: string): void {
    this.note(what, detail);
    this.faults.push(`${what}: ${detail}`);
  }

  table(): string {
    const rows = [...this.counts].sort(([a], [b]) => a.localeCompare(b));
    return rows.map(([what, count]) => `${String(count).padStart(9)}  ${what}`).join("\n");
  }
}
