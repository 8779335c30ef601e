import { joinNames } from "../../binding/meaning";
import type { Layout } from "../../layout/layout";
import type { Container, NamespaceHeader } from "../../layout/skeleton";
import { isUnder, partsOf } from "../dotted-names";
import type { RenameMap } from "../rename-map";
import type { Destinations, FilePart } from "./parts";

/** Says which namespace declarations a part of a file keeps, and the full name that each is to have. */
export class BlockNames {
  constructor(
    private readonly layout: Layout,
    private readonly part: FilePart,
    private readonly destinationOf: Destinations,
    private readonly renames: RenameMap,
  ) {}

  childrenOf(scope: Container): Container[] {
    return this.layout.namespaces.filter(({ parent }) => parent === scope);
  }

  isKept(scope: Container): boolean {
    if (scope.members.some((member) => this.part.members.has(member))) return true;
    const children = this.childrenOf(scope);
    if (children.some((child) => this.isKept(child))) return true;
    return this.part.stem === undefined && scope.members.length + children.length === 0;
  }

  /** Where `#if` chooses among headers, the one that the names of the declarations within go by. */
  headerOf(scope: Container): NamespaceHeader {
    const inner = this.childrenOf(scope)[0]?.headers[0].fullName ?? "";
    return scope.headers.find(({ fullName }) => isUnder(inner, fullName)) ?? scope.headers[0];
  }

  nameOf(scope: Container, header = this.headerOf(scope)): string {
    const member = scope.members.find((each) => this.part.members.has(each));
    if (member) return this.destinationOf(member, header.fullName);
    const renamed = this.renames.namespaceFor(header.fullName);
    if (header !== this.headerOf(scope)) return renamed;
    const children = this.childrenOf(scope).filter((child) => this.isKept(child));
    const names = children.map((child) => this.nameOf(child));
    if (names.every((name) => name !== renamed && isUnder(name, renamed))) return renamed;

    // It only holds other declarations. Those keep as many parts as they had, where that leaves it a name.
    const common = names.reduce(commonPrefix);
    const depth = partsOf(header.fullName).length;
    const room = children.map(
      ({ headers }, index) => partsOf(names[index]).length - partsOf(headers[0].fullName).length + depth,
    );
    return partsOf(common)
      .slice(0, Math.max(1, Math.min(...room)))
      .join(".");
  }
}

function commonPrefix(first: string, second: string): string {
  let common = "";
  for (const part of partsOf(first)) {
    if (!isUnder(second, joinNames(common, part))) break;
    common = joinNames(common, part);
  }
  return common;
}
