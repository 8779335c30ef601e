/** Built as a file of its own: code that is loaded from V8's cache, as the bundles are, cannot use `import()`. */
export function importModule(url: string): Promise<Record<string, unknown>> {
  return import(url);
}
