import fs from "node:fs";

/** The streams of one invocation. */
export interface Terminal {
  readonly stdout: Output;
  readonly stderr: Output;
  readStdin(): Buffer;
}

export interface Output {
  /** Buffered. Once the reader has gone, it does nothing. */
  readonly write: (chunk: string | Uint8Array) => void;
  readonly flush: () => void;
  readonly isTerminal: boolean;
  color: boolean;
}

const FLUSH_BYTES = 64 * 1024;
const READER_GONE = new Set(["EPIPE", "EOF", "ECONNRESET", "ENOTCONN"]);

export function openTerminal(): Terminal {
  const stdout = openOutput(1);
  const stderr = openOutput(2);
  // Where both streams go to one place, what was written first must come first.
  const writeAfterStdout: Output["write"] = (chunk) => {
    stdout.flush();
    stderr.write(chunk);
  };
  return { stdout, stderr: { ...stderr, write: writeAfterStdout }, readStdin };
}

/** Writes synchronously, so a slow reader holds the run back instead of filling the memory. */
function openOutput(descriptor: 1 | 2): Output {
  const isTerminal = isTerminalDescriptor(descriptor);
  let pending: Uint8Array[] = [];
  let pendingBytes = 0;
  let isClosed = false;

  function flush(): void {
    if (pending.length === 0) return;
    const bytes = Buffer.concat(pending);
    pending = [];
    pendingBytes = 0;
    // A Windows console takes UTF-8 only through Node's own streams.
    if (isTerminal && process.platform === "win32") (descriptor === 1 ? process.stdout : process.stderr).write(bytes);
    else isClosed = !writeFully(descriptor, bytes);
  }

  function write(chunk: string | Uint8Array): void {
    if (isClosed) return;
    const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
    pending.push(bytes);
    pendingBytes += bytes.length;
    if (pendingBytes >= FLUSH_BYTES) flush();
  }

  return { write, flush, isTerminal, color: wantsColor(isTerminal, process.env) };
}

export function wantsColor(isTerminal: boolean, environment: NodeJS.ProcessEnv): boolean {
  if (environment.NO_COLOR) return false;
  if (environment.FORCE_COLOR) return !["0", "false"].includes(environment.FORCE_COLOR);
  return isTerminal && environment.TERM !== "dumb";
}

function isTerminalDescriptor(descriptor: 1 | 2): boolean {
  // Touching Node's stream for a pipe is slow, and makes the pipe non-blocking.
  if (process.platform !== "win32" && !fs.fstatSync(descriptor).isCharacterDevice()) return false;
  return (descriptor === 1 ? process.stdout : process.stderr).isTTY === true;
}

/** False if the reader has gone. */
function writeFully(descriptor: number, bytes: Uint8Array): boolean {
  try {
    for (let done = 0; done < bytes.length;) done += whenReady(() => fs.writeSync(descriptor, bytes, done));
    return true;
  } catch (error) {
    if (READER_GONE.has((error as NodeJS.ErrnoException).code ?? "")) return false;
    throw new Error(`the output cannot be written: ${(error as Error).message}`);
  }
}

function readStdin(): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(FLUSH_BYTES);
  try {
    for (let count; (count = whenReady(() => fs.readSync(0, buffer))) > 0;) {
      chunks.push(Buffer.from(buffer.subarray(0, count)));
    }
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code !== "EOF") throw error;
  }
  return Buffer.concat(chunks);
}

/** Waits on a descriptor that its owner made non-blocking. */
function whenReady(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2);
    }
  }
}
