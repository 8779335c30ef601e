import { append, remember } from "../../collections";
import type { Doubt, Doubted } from "./expander";
import type { Document } from "./host";
import type { Element } from "./xml";

/** An element at its turn in the evaluation. */
export interface Statement {
  readonly element: Element;
  readonly document: Document;
  readonly position: number;
  /** The enclosing group, whose condition is tested once for all that it holds. */
  readonly group?: Statement;
  /** About whether it is reached at all. */
  readonly doubt?: Doubt;
  holds?: Doubted<boolean>;
}

/** Adjacent groups of properties, items and item definitions, indexed once for all evaluations. */
export interface Block {
  readonly document: Document;
  /** By subject: `$property`, `@item` or `%item` for a definition, in lower case. */
  readonly members: Map<string, Member[]>;
  size: number;
}

interface Member {
  readonly element: Element;
  readonly offset: number;
  readonly group: { readonly element: Element; readonly offset: number };
}

interface Visit {
  readonly block: Block;
  readonly start: number;
  readonly doubt: Doubt | undefined;
}

/**
 * The blocks that one evaluation has reached, in order. The SDK has thousands of statements, of which a project asks
 * about a few hundred, so a statement is made only when its subject is asked about.
 */
export class Timeline {
  /** The position of whatever comes next. */
  end = 0;
  private readonly sdkVisits = new Map<Block, Visit>();
  private readonly ownVisits: Visit[] = [];
  private readonly groups = new Map<number, Statement>();

  reach(block: Block, doubt: Doubt | undefined): void {
    const visit = { block, start: this.end, doubt };
    this.end += block.size;
    if (block.document.isSdk) this.sdkVisits.set(block, visit);
    else this.ownVisits.push(visit);
  }

  /** Whether a file outside the SDK has a statement about the subject. */
  hasOwn(subject: string): boolean {
    return this.ownVisits.some(({ block }) => block.members.has(subject));
  }

  /** In order, in the blocks reached at or after `from`. */
  statementsAbout(subject: string, from = 0): Statement[] {
    const visits: Visit[] = [];
    for (const block of sdkBlocks.get(subject) ?? []) {
      const visit = this.sdkVisits.get(block);
      if (visit && visit.start >= from) visits.push(visit);
    }
    for (const visit of this.ownVisits) if (visit.start >= from && visit.block.members.has(subject)) visits.push(visit);
    if (visits.length > 1) visits.sort((left, right) => left.start - right.start);
    const found: Statement[] = [];
    for (const visit of visits) {
      for (const member of visit.block.members.get(subject) ?? []) found.push(this.statementOf(member, visit));
    }
    return found;
  }

  private statementOf({ element, offset, group }: Member, { block: { document }, start, doubt }: Visit): Statement {
    const position = start + group.offset;
    const isGuarded = doubt !== undefined || group.element.attributes.Condition !== undefined;
    const outer = isGuarded
      ? remember(this.groups, position, () => statementAt(position, group.element, document, doubt))
      : undefined;
    return statementAt(start + offset, element, document, undefined, outer);
  }
}

export function statementAt(
  position: number,
  element: Element,
  document: Document,
  doubt?: Doubt,
  group?: Statement,
): Statement {
  return { element, document, position, group, doubt, holds: undefined };
}

/** The children of a project or of a branch in it, with each run of groups as one block. */
export function stepsOf(parent: Element, document: Document): readonly (Block | Element)[] {
  let steps = stepsByParent.get(parent);
  if (steps) return steps;
  stepsByParent.set(parent, (steps = []));
  for (const element of parent.children) {
    const sign = SIGNS.get(element.name);
    const last = steps.at(-1);
    if (!sign) steps.push(element);
    else if (last && "members" in last) addGroup(last, element, sign);
    else steps.push(addGroup({ document, members: new Map(), size: 0 }, element, sign));
  }
  return steps;
}

const SIGNS = new Map([
  ["PropertyGroup", "$"],
  ["ItemGroup", "@"],
  ["ItemDefinitionGroup", "%"],
]);

const stepsByParent = new WeakMap<Element, (Block | Element)[]>();
const sdkBlocks = new Map<string, Block[]>();

function addGroup(block: Block, element: Element, sign: string): Block {
  const group = { element, offset: block.size++ };
  for (const child of element.children) {
    const subject = sign + child.key;
    if (block.document.isSdk && !block.members.has(subject)) append(sdkBlocks, subject, block);
    append(block.members, subject, { element: child, offset: block.size++, group });
  }
  return block;
}
