import type { Repair, StepResult } from "../../../transforms/transform";
import { once } from "../../collections";
import type { Origin, Reason } from "../../equivalence/verdict";
import type { Place } from "../../symbols/model";
import { LineMap, type Position } from "../../text";
import { positionsIn, type EditHistory } from "../../text/edit-history";
import type { ReportedOrigin, ReportedPlace, ReportedReason, ReportedRepair, StepOutcome } from "./outcome";
import type { Session } from "../session";

const MAX_SHOWN_LINE_LENGTH = 1000;

/** Turns offsets in the text that a step was given into lines and columns of the user's file. */
export class Locator {
  private readonly lines = once(() => new LineMap(this.original));
  private readonly positions = once(() => positionsIn(this.original, this.history));

  constructor(
    private readonly session: Pick<Session, "display" | "shorten">,
    private readonly original: string,
    private readonly history: EditHistory = [],
  ) {}

  step(
    transform: string,
    { status, reasons, repairs, assumptions }: Omit<StepResult, "file" | "history">,
  ): StepOutcome {
    return {
      transform,
      status,
      reasons: reasons.map((reason) => this.reason(reason)),
      ...(repairs.length > 0 && { repairs: repairs.map((repair) => this.repair(repair)) }),
      ...(assumptions.length > 0 && { assumptions: assumptions.map((sentence) => this.session.shorten(sentence)) }),
    };
  }

  reason(reason: Reason): ReportedReason {
    return detached({
      code: reason.code,
      name: reason.name,
      ...(reason.offset !== undefined && this.span(reason.offset, reason.length ?? reason.name?.length ?? 1)),
      before: reason.before,
      after: reason.after,
      message: this.session.shorten(reason.message),
      beforeOrigin: reason.beforeOrigin && this.origin(reason.beforeOrigin),
      afterOrigin: reason.afterOrigin && this.origin(reason.afterOrigin),
      configuration: reason.configuration,
      help: reason.help && this.session.shorten(reason.help),
      project: reason.project && this.place(reason.project),
    });
  }

  private at(offset: number): Position {
    return this.lines().position(Math.min(this.positions()(offset), this.original.length));
  }

  span(offset: number, length: number): Partial<ReportedReason> {
    const { line, column } = this.at(offset);
    const text = this.lines().lineText(line);
    return {
      line,
      column,
      length: Math.max(1, Math.min(length, text.length - column + 1)),
      sourceLine: text.length <= MAX_SHOWN_LINE_LENGTH ? text : undefined,
    };
  }

  private repair(repair: Repair): ReportedRepair {
    const replacement = repair.kind === "qualified" ? repair.replacement : undefined;
    return detached({ kind: repair.kind, name: repair.name, ...this.at(repair.offset), replacement });
  }

  origin({ declaredAt, through }: Origin): ReportedOrigin {
    return {
      declaredAt: declaredAt && this.place(declaredAt),
      through: through && {
        text: through.text,
        line: through.offset === undefined ? undefined : this.at(through.offset).line,
        place: through.place && this.place(through.place),
      },
    };
  }

  private place({ path, line }: Place): ReportedPlace {
    return { path: this.session.display(path), line };
  }
}

/** A reason as it is reported on a file other than its own. */
export function elsewhere(
  session: Session,
  { code, name, message, help, project, line }: ReportedReason,
  file?: string,
): ReportedReason {
  const place = file === undefined ? "" : `${session.display(file)}${line ? `:${line}` : ""}: `;
  return { code, ...(name && { name }), message: place + message, ...(help && { help }), ...(project && { project }) };
}

/** A copy with no undefined fields, and no slices of the file's text, each of which would keep all of it in memory. */
function detached<Data>(data: Data): Data {
  return JSON.parse(JSON.stringify(data)) as Data;
}
