import { Attachment, type SyntaxTree } from "../../syntax";
import type { Binder } from "../binder";
import { findMembers } from "./member-lookup";
import type { Argument } from "./operands";
import { Resolution, type Access } from "./resolution";
import { typeSystemOf, type TypeSystem } from "./type-system";
import type { Type } from "./types";

/** How many answers may wait for each other. Past that, the innermost is unknown. */
const MAX_DEPTH = 100;

export interface AccessOptions {
  readonly through?: Access["through"];
  readonly typeArguments?: readonly Type[];
  /** The language looks for no extension here. */
  readonly isOwnOnly?: boolean;
  readonly isInherited?: boolean;
}

const byBinder = new Attachment<Binder, FileTypes>();

export function fileTypesOf(binder: Binder): FileTypes {
  return byBinder.get(binder) ?? byBinder.set(binder, new FileTypes(binder));
}

/** What has been worked out about the expressions of one file in one compilation. */
export class FileTypes {
  readonly tree: SyntaxTree;
  readonly types: TypeSystem;
  private readonly answers = new Map<unknown, Map<number, unknown>>();
  private depth = 0;

  constructor(readonly binder: Binder) {
    this.tree = binder.tree;
    this.types = typeSystemOf(binder.compilation);
  }

  /** Asks `find` once for each node. A question that depends on itself, or lies too deep, gets `unknown`. */
  remember<T>(find: (file: FileTypes, node: number) => T, node: number, unknown: T): T {
    let answers = this.answers.get(find) as Map<number, T> | undefined;
    if (!answers) this.answers.set(find, (answers = new Map()));
    if (answers.has(node)) return answers.get(node) as T;
    if (this.depth >= MAX_DEPTH) return unknown;
    answers.set(node, unknown);
    this.depth++;
    try {
      const answer = find(this, node);
      answers.set(node, answer);
      return answer;
    } finally {
      this.depth--;
    }
  }

  knows(find: (file: FileTypes, node: number) => unknown, node: number): boolean {
    return this.answers.get(find)?.has(node) ?? false;
  }

  /** `receiver.name(args)` as if it stood at `node`, or `receiver.name` with no `args`. */
  access(
    node: number,
    receiver: Type,
    name: string,
    args?: readonly Argument[],
    options: AccessOptions = {},
  ): Resolution {
    const { typeArguments = [], isOwnOnly, isInherited } = options;
    const query = { name, arity: typeArguments.length, isInvoked: args !== undefined, isInherited };
    return new Resolution(this.types, {
      receiver,
      through: options.through ?? "value",
      found: findMembers(this.types, receiver, query, this.binder.siteAt(node)),
      typeArguments,
      args,
      ladder: isOwnOnly || isInherited ? undefined : () => this.binder.extensionLadder(node, name),
    });
  }

  /** A call of one of `found`, with no lookup. */
  call(receiver: Type, found: Access["found"], args: Access["args"], typeArguments: readonly Type[] = []): Resolution {
    return new Resolution(this.types, { receiver, through: "either", found, typeArguments, args, ladder: undefined });
  }
}
