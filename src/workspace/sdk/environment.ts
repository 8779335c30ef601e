export type Variables = Readonly<Record<string, string | undefined>>;

/** Environment variables in any letter case, as MSBuild reads them. Notes which were read, for the cache. */
export class Environment {
  /** By name in lower case. */
  readonly read = new Map<string, string>();
  private readonly values: Map<string, string | undefined>;

  constructor(readonly variables: Variables) {
    this.values = new Map(Object.entries(variables).map(([name, value]) => [name.toLowerCase(), value]));
  }

  /** Empty if it is not set. */
  get(name: string): string {
    const key = name.toLowerCase();
    const value = this.values.get(key) ?? "";
    this.read.set(key, value);
    return value;
  }
}
