export const DIAGNOSTICS = [
  "IDE0001",
  "IDE0002",
  "IDE0005",
  "IDE0065",
  "IDE0130",
  "IDE0160",
  "IDE0161",
  "SA1135",
  "SA1200",
] as const;

/** The transforms that mend some rules of `dotnet format`, in a folder whose settings ask for `asked`. */
export function transformsForDiagnostics(diagnostics: readonly string[], asked: readonly string[]): string[] {
  const has = (rule: (typeof DIAGNOSTICS)[number]) => diagnostics.includes(rule);
  const transforms: string[] = [];
  if (has("IDE0130")) transforms.push("sync-namespaces");
  if (has("IDE0001") || has("IDE0002")) transforms.push("simplify-names");
  if (has("IDE0005")) transforms.push("remove-unused-usings");
  if (has("IDE0065") || has("SA1200")) {
    const byDefault = has("IDE0065") ? "usings-outside" : "usings-inside";
    transforms.push(asked.find((name) => name === "usings-outside" || name === "usings-inside") ?? byDefault);
  }
  // Each of these two rules reports only where the settings do not ask for the other form.
  if (has("IDE0160") && !asked.includes("file-scoped")) transforms.push("block-scoped");
  else if (has("IDE0161") && !asked.includes("block-scoped")) transforms.push("file-scoped");
  if (has("SA1135")) transforms.push("qualify-usings", "qualify-aliases");
  return transforms;
}
