/**
 * The kinds of failure that a game may want to tell apart. A later release may add more.
 *
 * - `io`: the WebAssembly module could not be read.
 * - `invalid`: a database is damaged or of a later version, an argument is out of range, or the
 *   module leaves out what was asked for.
 * - `unproved`: no attempt at this seed was won within the difficulty cap. Another seed may do.
 * - `internal`: a bug in Levelbreeder. The database must be opened again.
 */
export type ErrorKind = "io" | "invalid" | "unproved" | "internal";

/** Every failure of this package. Its message is for a person to read. */
export class LevelbreederError extends Error {
  override readonly name = "LevelbreederError";

  /** Unlike the message, it stays the same in later releases. */
  readonly kind: ErrorKind;

  constructor(kind: ErrorKind, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.kind = kind;
  }
}

/** @internal */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
