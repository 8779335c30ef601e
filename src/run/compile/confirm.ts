import { compileEdits } from "./";
import { compileRename } from "./compile-rename";
import type { Plan } from "../plan/plan";
import type { Session } from "../session";

/** Lets the installed compiler judge the plan, and takes back what it rejects, or must confirm and cannot. */
export async function confirmByCompiling(session: Session, plan: Plan): Promise<void> {
  const units = plan.units();
  if (units.length === 0) return;
  const { configurations, frameworks, properties, defines } = session.options;
  const options = { configurations, frameworks, properties, defines };
  const edits = () =>
    units.map(({ files }) => ({
      files: files.map(({ path }) => ({ path, bytes: plan.changes.get(path)!.after })),
      projects: [...new Set(files.flatMap((file) => file.projects))],
    }));
  const ofRename = plan.renames.length > 0 ? await compileRename(session, plan, options) : undefined;
  const verdicts = ofRename ? units.map(() => ofRename) : await compileEdits(edits(), options);

  const undecided = new Map<string, number>();
  units.forEach(({ files }, index) => {
    const verdict = verdicts[index];
    if (verdict.status === "confirmed") {
      for (const { steps } of files) {
        steps.forEach((step, at) => step.unlessConfirmed && (steps[at] = { ...step, reasons: [] }));
      }
      return;
    }
    const place =
      verdict.path && [session.display(verdict.path), verdict.line, verdict.column].filter(Boolean).join(":");
    const message = session.shorten(place ? `${place}: ${verdict.message}` : verdict.message);
    const statusInDoubt = files.flatMap((file) => file.steps).find((step) => step.unlessConfirmed)?.unlessConfirmed;
    if (verdict.status === "mismatch") {
      for (const file of files) plan.withdraw(file, "refused", () => [{ code: "compile-mismatch", message }]);
    } else if (statusInDoubt) {
      const reason = { code: "compile-undecided", message };
      for (const file of files) plan.withdraw(file, statusInDoubt, (step) => [...step.reasons, reason]);
    } else {
      undecided.set(message, (undecided.get(message) ?? 0) + files.length);
    }
  });
  for (const [message, count] of undecided) {
    plan.notes.push(`The compiler could not judge ${count === 1 ? "1 file" : `${count} files`}: ${message}`);
  }
}
