import { evaluate, type Defines } from "../conditions";
import type { Directive, DirectiveKind } from "../directives";
import { NONE } from "../kinds";
import { MAX_NESTING } from "../limits";
import { chars, endOfLine, indentationStart, report, skipSpaces, text, textLength } from "./buffers";
import { CHAR_CLASSES, CharClass } from "./characters";
import { expectEndOfDirective, readSymbol, readTest } from "./directive-tests";

/** An `#if` or `#region` that has not ended yet. */
interface Group {
  opener: number;
  /** Its latest line. */
  branch: number;
  taken: boolean;
}

const WORDS = new Set("if elif else endif region endregion define undef pragma nullable line error warning".split(" "));
const NULLABLE_SETTING = /^(enable|disable|restore)(\s+(warnings|annotations))?\s*(\/\/|$)/;

export let directives: Directive[] = [];
let groups: Group[] = [];
let defines: Defines = new Set();
/** The caller's set is copied before the first `#define` or `#undef`. */
let ownDefines: Set<string> | undefined;
let live = true;

export function startPreprocessor(initialDefines: Defines): void {
  directives = [];
  groups = [];
  defines = initialDefines;
  ownDefines = undefined;
  live = true;
}

export function finishPreprocessor(): void {
  for (const { opener } of groups) {
    const { kind, start } = directives[opener];
    report(start, `the \`#${kind}\` has no \`#end${kind}\``);
  }
}

/** Reads the directive at a `#`, and any disabled text after it. Returns where live text goes on. */
export function readDirective(hash: number, afterFirstToken: boolean): number {
  if (indentationStart(hash) < 0) {
    report(hash, "a `#` directive must come first on its line");
    return addDirective("bad", hash, hash + 1).end;
  }
  let position = readLine(hash, afterFirstToken);
  while (!live) {
    hash = text.indexOf("#", position);
    if (hash < 0) return textLength;
    position = indentationStart(hash) < 0 ? hash + 1 : readLine(hash, afterFirstToken);
  }
  return position;
}

function readLine(hash: number, afterFirstToken: boolean): number {
  const wordStart = skipSpaces(hash + 1);
  let wordEnd = wordStart;
  while (CHAR_CLASSES[chars[wordEnd]] <= CharClass.Digit) wordEnd++;
  const word = text.slice(wordStart, wordEnd);
  let kind = WORDS.has(word) ? (word as DirectiveKind) : "bad";
  if (text[hash + 1] === "!" || text[hash + 1] === ":") {
    kind = text[wordEnd++] === "!" ? "shebang" : "ignored";
  }
  const directive = addDirective(kind, hash, wordEnd);
  switch (kind) {
    case "if":
    case "region":
      openGroup(directive, wordEnd);
      break;
    case "elif":
    case "else":
    case "endif":
    case "endregion":
      continueGroup(directive, wordEnd);
      break;
    case "define":
    case "undef":
      if (live && afterFirstToken) report(hash, `\`#${kind}\` must come before the first token of the file`);
      setSymbol(directive, wordEnd);
      break;
    case "nullable":
      if (live && !NULLABLE_SETTING.test(directive.argument)) report(hash, "expected `enable`, `disable` or `restore`");
      break;
    case "bad":
      if (live) report(hash, "unknown `#` directive");
  }
  directive.liveAfter = live;
  return directive.end;
}

function addDirective(kind: DirectiveKind, start: number, argumentStart: number): Directive {
  const end = endOfLine(argumentStart);
  const directive: Directive = {
    kind,
    start,
    end,
    argument: text.slice(argumentStart, end).trim(),
    live,
    liveAfter: live,
    parent: groups.at(-1)?.branch ?? NONE,
    opener: NONE,
    next: NONE,
    closer: NONE,
    test: undefined,
  };
  directives.push(directive);
  return directive;
}

function openGroup(directive: Directive, argumentStart: number): void {
  if (groups.length >= MAX_NESTING) {
    report(directive.start, `directives are nested more than ${MAX_NESTING} deep`);
    directive.kind = "bad";
    return;
  }
  if (directive.kind === "if") {
    directive.test = readTest(argumentStart);
    live &&= evaluate(directive.test, defines);
  }
  directive.opener = directives.length - 1;
  groups.push({ opener: directive.opener, branch: directive.opener, taken: live });
}

function continueGroup(directive: Directive, argumentStart: number): void {
  const { kind } = directive;
  const group = groups.at(-1);
  const latest = group && directives[group.branch].kind;
  const fits =
    kind === "endregion"
      ? latest === "region"
      : latest === "if" || latest === "elif" || (latest === "else" && kind === "endif");
  if (!group || !fits) {
    report(directive.start, `unexpected \`#${kind}\``);
    directive.kind = "bad";
    return;
  }
  const index = directives.length - 1;
  const opener = directives[group.opener];
  directive.opener = group.opener;
  directive.parent = opener.parent;
  directive.live = opener.live;
  directives[group.branch].next = index;
  group.branch = index;
  if (kind === "elif") directive.test = readTest(argumentStart);
  else if (kind !== "endregion") expectEndOfDirective(argumentStart);
  if (kind === "elif" || kind === "else") {
    live = opener.live && !group.taken && evaluate(directive.test ?? true, defines);
    group.taken ||= live;
    return;
  }
  live = opener.live;
  groups.pop();
  for (let line = group.opener; line !== NONE; line = directives[line].next) directives[line].closer = index;
}

function setSymbol(directive: Directive, argumentStart: number): void {
  const symbol = (directive.test = readSymbol(argumentStart));
  if (!live || symbol === undefined) return;
  defines = ownDefines ??= new Set(defines);
  if (directive.kind === "define") ownDefines.add(symbol);
  else ownDefines.delete(symbol);
}
