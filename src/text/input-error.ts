/** Input that cannot be used: the user's to mend, and reported without a stack trace. */
export class InputError extends Error {
  override readonly name = "InputError";

  /** `path` is undefined where the thrower sees only content; a caller that knows it adds it with `at`. */
  constructor(
    readonly path: string | undefined,
    override readonly cause: string,
  ) {
    super(path === undefined ? cause : `${path}: ${cause}`);
  }

  at(path: string): InputError {
    return this.path === undefined ? new InputError(path, this.cause) : this;
  }
}
