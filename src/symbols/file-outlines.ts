import { readMetadataBytes } from "../metadata";
import type { SyntaxTree } from "../syntax";
import { BINARY_DATA, decode, InputError } from "../text";
import { readRegularFile } from "../text/read-file";
import { outlineAssembly } from "./assembly-outline";
import { declaredText } from "./declared-text";
import { digestOf, stampOf, type Digests } from "./file-state";
import { problemOf } from "./gaps";
import { buildOutline, type Outline } from "./outline";
import { writePack, type PackEntry } from "./pack";
import { outlineSource } from "./source-outline";

/** Plain data, so that it can go to a worker. */
export interface OutlineRequest {
  readonly path: string;
  readonly kind: "source" | "assembly";
  /** Only a cache has use for a file's stamp and digests. */
  readonly isForCache?: boolean;
}

/** Reads and outlines files, on any thread. The result is for `SymbolIndex.adopt`, and its buffer can be transferred. */
export function outlineFiles(requests: readonly OutlineRequest[]): Uint8Array {
  return writePack(requests.map(outlineFile));
}

/** The stamp is taken before the file is read, and the digests from what was read, so no edit in between can mislead. */
export function outlineFile(request: OutlineRequest): PackEntry {
  const { path, kind, isForCache } = request;
  const stamp = isForCache ? stampOf(path) : "";
  let digests: Digests | undefined;
  const outline = outlineOrProblem(() => {
    const bytes = bytesOf(request);
    const trees: SyntaxTree[] = [];
    const ofAssembly = () => (bytes.length > 0 ? outlineAssembly(bytes) : buildOutline([], {}));
    const read =
      kind === "source"
        ? outlineSource(textOfSource(bytes, path), (tree) => isForCache && trees.push(tree))
        : ofAssembly();
    // The verdicts on a file also depend on the documentation that it includes, which no digest covers.
    const content = isForCache && !/<include\s/.test(trees[0]?.text ?? "") && digestOf(bytes);
    if (content) digests = { content, declarations: kind === "source" ? digestOf(declaredText(trees)) : content };
    return read;
  });
  // The cause of a failure may pass without any change to the file, so that one has no digests and is not cached.
  return { path, stamp, digests, outline };
}

/** Undefined if it cannot be read. Outlining it then tells why. */
export function contentDigestOf(request: OutlineRequest): string | undefined {
  const digest = outlineOrProblem(() => digestOf(bytesOf(request)));
  return typeof digest === "string" ? digest : undefined;
}

/** Undefined where `readSource` leaves the file to the disk. */
export function outlineSupplied(path: string, readSource: (path: string) => string | undefined): Outline | undefined {
  return outlineOrProblem(() => {
    const text = readSource(path);
    return text === undefined ? undefined : outlineSource(text);
  });
}

function outlineOrProblem<Result>(outline: () => Result): Result | Outline {
  try {
    return outline();
  } catch (error) {
    return buildOutline([], { problem: problemOf(error) });
  }
}

/** Of a DLL, only the metadata; a native one has none. */
function bytesOf({ path, kind }: OutlineRequest): Buffer {
  return kind === "source" ? readRegularFile(path) : (readMetadataBytes(path) ?? Buffer.alloc(0));
}

export function readSourceFile(path: string): string {
  return textOfSource(readRegularFile(path), path);
}

function textOfSource(bytes: Uint8Array, path: string): string {
  try {
    return decode(bytes, path).text;
  } catch (error) {
    if (!(error instanceof InputError) || error.cause !== BINARY_DATA) throw error;
    // Binary data declares nothing, and is no reason to doubt the other files.
    return "";
  }
}
