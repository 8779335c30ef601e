import fs from "node:fs";
import { MAX_TEXT_BYTES } from "./encoding";
import { InputError } from "./input-error";

/** Opening a pipe must not wait for a writer. Windows has no such flag, and no such pipes. */
const WITHOUT_WAITING = fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0);

/** The bytes of a text file. Anything but a regular file within the size limit is an InputError. */
export function readRegularFile(path: string): Buffer {
  const descriptor = fs.openSync(path, WITHOUT_WAITING);
  try {
    const stats = fs.fstatSync(descriptor);
    if (!stats.isFile()) throw new InputError(path, "it is not a regular file");
    if (stats.size > MAX_TEXT_BYTES) {
      throw new InputError(path, `the file is larger than the limit of ${MAX_TEXT_BYTES >> 20} MB`);
    }
    // Asking for a byte too many shows, in one call, whether the size was the truth.
    const bytes = Buffer.allocUnsafeSlow(stats.size + 1);
    const count = fs.readSync(descriptor, bytes, 0, bytes.length, 0);
    return count === stats.size ? bytes.subarray(0, count) : fs.readFileSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}
