import { RowKind, type Outline } from "../symbols/outline";
import { readFileDetails } from "../symbols/source-details";
import { coveringDefines, mayHaveBranches } from "../syntax";

/** What a file declares: for a description of each declaration, the names under which code can meet it. */
export type Declarations = Map<string, readonly string[] | "all">;

/** Members that code reaches without spelling them or anything that stands for them. */
const UNSPELLED = /^(\.ctor|this\[\]|op_\w+|Invoke|Current|MoveNext(Async)?|GetResult|Item\d+)$/;

/** The namespaces, types and extensions of a file, and what it says of its assembly. */
export function outlinedDeclarations(outline: Outline | undefined): Declarations {
  const declarations: Declarations = new Map();
  if (!outline) return declarations;
  const keys: string[] = [];
  for (let row = 0; row < outline.rowCount; row++) {
    const [kind, name] = [outline.kind(row), outline.name(row)];
    const parent = kind === RowKind.NestedType || kind === RowKind.Extension ? keys[outline.parent(row)] : "";
    keys.push(
      `${parent}/${kind} ${outline.namespace(row)} ${name} ${outline.traits(row)} ${describe(outline.guard(row))}`,
    );
    declarations.set(keys[row], name.split("."));
  }
  const { internalsVisibleTo = [], xmlnsDefinitions = [], problem, isDoubtful } = outline.facts;
  // No C# can tell, but it makes the XAML that sees it be checked.
  for (const fact of xmlnsDefinitions) declarations.set(describe(fact), ["XmlnsDefinition"]);
  for (const fact of [...internalsVisibleTo, problem, isDoubtful]) if (fact) declarations.set(describe(fact), "all");
  return declarations;
}

export function globalUsingsIn(outline: Outline | undefined): string {
  return describe(outline?.facts.globalUsings ?? []);
}

/** The members and bases of the types in two texts, under each set of symbols that reads either in another way. */
export function memberDeclarations(before: string, after: string): [Declarations, Declarations] {
  const none = new Set<string>();
  const defineSets = [before, after].filter(mayHaveBranches).flatMap((text) => coveringDefines(text, [none]));
  const read = (text: string): Declarations => {
    const declarations: Declarations = new Map();
    [none, ...defineSets].forEach((defines, build) => {
      for (const [type, parts] of text === "" ? [] : readFileDetails(text, defines).types) {
        for (const { members, scope: _, ...header } of parts) {
          declarations.set(`${build} ${type} ${describe(header)}`, "all");
          for (const [name, overloads] of members) {
            const names = UNSPELLED.test(name) ? "all" : [name];
            for (const member of overloads) declarations.set(`${build} ${type}.${describe(member)}`, names);
          }
        }
      }
    });
    return declarations;
  };
  return [read(before), read(after)];
}

/** Where a declaration stands is no part of it. */
function describe(fact: unknown): string {
  return JSON.stringify(fact, (key, value) => (key === "line" ? undefined : value)) ?? "";
}
