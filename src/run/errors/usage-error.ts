/** A request that cannot be carried out as it stands. The whole run stops, and nothing is written. */
export class UsageError extends Error {
  override readonly name = "UsageError";
}
