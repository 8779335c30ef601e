export const REBINDS = {
  code: "rebinds",
  message: "would change what `Math` means",
  name: "Math",
  line: 7,
  column: 39,
  length: 4,
  sourceLine: "        public static object Run() => Math.Abs(-2);",
  before: "System.Math",
  after: "Shop.Math",
  beforeOrigin: { through: { text: "using System;", line: 3 }, declaredAt: { path: "System.Runtime.dll" } },
  afterOrigin: { declaredAt: { path: "Util/Math.cs", line: 3 } },
  help: "--repair writes `System.Math` here and makes the move",
};

/** Markup, a terminal escape, a right-to-left override, and what separates the parts of an annotation. */
export const AWKWARD_TEXT = '</script><img src=x onerror="document.title=1">\x1b[2J\u202e\n::error a,b%0A';

export function stoppedFile(path, status, reasons, more = {}) {
  return { path, changed: false, steps: [{ transform: "usings-outside", status, reasons, ...more }] };
}

export function changedFile(path, before, after) {
  const change = { before: before === undefined ? undefined : Buffer.from(before), after: Buffer.from(after) };
  const file = { path, changed: true, steps: [{ transform: "file-scoped", status: "changed", reasons: [] }] };
  changes.set(file, change);
  return file;
}

const changes = new WeakMap();
export const readChange = (file) => changes.get(file);

export function outcomeOf(files, more = {}) {
  const summary = { files: files.length, changed: 0, unchanged: 0, skipped: 0, refused: 0, unproven: 0, error: 0 };
  for (const file of files) summary[file.steps[0].status]++;
  return { mode: "preview", files, summary, projectsToRestore: [], notes: [], ...more };
}

export function bytesWrittenBy(report) {
  const chunks = [];
  report((chunk) => chunks.push(Buffer.from(chunk)));
  return Buffer.concat(chunks);
}

export const textWrittenBy = (report) => bytesWrittenBy(report).toString();
