import type { Files } from "../disk/files";

const BY_NAME =
  /\.xaml\.x?s?g\.cs$|[\\/]Avalonia\.Generators\.NameGenerator\.\w+[\\/][^\\/]+$|[\\/]XamlTypeInfo\.g\.cs$/i;
/** WPF and WinUI call it `Main.g.cs`, as any generator might, and name the markup on its first line. */
const BY_HEAD = /^\W*pragma checksum "[^"]*\.xaml"/i;
const HEAD_BYTES = 1024;

/** An earlier build's output for a XAML file may be out of date, and would declare its members twice. */
export function isXamlOutput(source: string, files: Files): boolean {
  if (BY_NAME.test(source)) return true;
  if (!/\.g(\.i)?\.cs$/i.test(source)) return false;
  try {
    return BY_HEAD.test(Buffer.from(files.readBytes(source)?.subarray(0, HEAD_BYTES) ?? []).toString());
  } catch {
    // It stays a source, and the index reports that it cannot be read.
    return false;
  }
}
