import {
  accessibleLadder,
  areLaddersEqual,
  extensionCandidates,
  extensionOffers,
  isUsableAt,
  type ExtensionLadder,
} from "../../binding/extensions";
import type { FileModel, FileView } from "../../binding/file-model";
import type { Import } from "../../binding/imports";
import { typerOf } from "../../binding/typing/typer";
import { extensionNames, extensionUsesOf, type ExtensionUse } from "../../binding/typing/uses";
import { distinct } from "../../collections";
import type { MemberSymbol, TypeSymbol } from "../../symbols/model";
import { Modifier, NONE, NodeKind, type SyntaxTree } from "../../syntax";
import type { Edit } from "../../text";
import type { Future } from "../future";
import { rungsOf, type FutureImport, type FutureScope } from "../spelling/future-lookup";

/** A place, in one build, where the compiler may reach for an extension. */
export class ExtensionCall {
  private knownLadder: ExtensionLadder | undefined;
  private knownRelevant: readonly MemberSymbol[] | undefined;

  constructor(
    readonly view: FileView,
    readonly use: ExtensionUse,
    private readonly future: Future,
  ) {}

  get offset(): number {
    return this.view.tree.tokenStart(this.use.token);
  }

  /** The extensions that it may mean today. */
  get relevant(): readonly MemberSymbol[] {
    const { ladder } = this;
    return (this.knownRelevant ??=
      ladder.length === 0 ? [] : typerOf(this.view.binder).relevantCandidates(this.use, ladder));
  }

  keepsMeaningIn(scope: FutureScope): boolean {
    const site = this.view.binder.siteAt(this.use.node);
    const ladder = futureOffers(scope, this.use.name, this.future)
      .map((level) => level.map(({ member }) => member).filter((member) => isUsableAt(member, site)))
      .filter((level) => level.length > 0);
    return (
      areLaddersEqual(this.ladder, ladder) || !typerOf(this.view.binder).choiceChange(this.use, this.ladder, ladder)
    );
  }

  /** The directives that it needs today. Only those that `matters` picks are worth the typing that this takes. */
  importsToday(matters: (entry: Import) => boolean): Import[] {
    return extensionOffers(this.view.binder.siteAt(this.use.node).scope, this.use.name)
      .flat()
      .flatMap(({ member, through }) =>
        through && matters(through) && this.relevant.includes(member) ? [through] : [],
      );
  }

  importsIn(scope: FutureScope, matters: (entry: FutureImport) => boolean): FutureImport[] {
    return futureOffers(scope, this.use.name, this.future)
      .flat()
      .flatMap(({ member, via }) => (via && matters(via) && this.relevant.includes(member) ? [via] : []));
  }

  /** Where the directives start that offer it something today and will not. Without a scope, the call goes away. */
  directivesLostIn(scope: FutureScope | undefined): number[] {
    const later = scope ? futureOffers(scope, this.use.name, this.future).flat() : [];
    const suppliers = new Map(later.map(({ member, via }) => [member, via?.origin]));
    return extensionOffers(this.view.binder.siteAt(this.use.node).scope, this.use.name)
      .flat()
      .flatMap(({ member, through }) =>
        suppliers.get(member) === through ? [] : (through?.source.written?.start ?? []),
      );
  }

  /** The directives that would bring it rivals that it does not have today. */
  importsOfRivals(scope: FutureScope): FutureImport[] {
    const present = new Set(this.ladder.flat());
    return futureOffers(scope, this.use.name, this.future)
      .flat()
      .flatMap(({ member, via }) => (via && !present.has(member) ? [via] : []));
  }

  /** The class through which it could be called as a static method. */
  staticClass(): TypeSymbol | undefined {
    const { tree, binder } = this.view;
    if (this.use.form !== "member" || !isPlainCall(tree, this.use.node)) return undefined;
    const chosen = typerOf(binder).chosenMember(this.use);
    const members = chosen ? [chosen] : this.relevant;
    const classes = distinct(members.map(({ containingType }) => containingType));
    const isMethod = ({ extension, kind, isStatic }: MemberSymbol) =>
      extension === "classic" || (extension === "block" && kind === "method" && !isStatic);
    return classes.length === 1 && members.every(isMethod) ? classes[0] : undefined;
  }

  /** `a.M<T>(x)` becomes `Class.M<T>(a, x)`. `typeArguments` is that list as it will be spelled. */
  asStaticCall(
    className: string,
    typeArguments: (start: number, end: number) => string,
  ): { opening: Edit; middle: Edit } {
    const { tree } = this.view;
    const { node } = this.use;
    const [receiver, name] = [tree.firstChild(node), tree.lastChild(node)];
    const argumentList = tree.lastChild(tree.parent(node));
    const isByRef = this.relevant.some((member) => member.signature().receiver?.refKind === "ref");
    const method = typeArguments(tree.start(name), tree.end(name));
    const start = tree.start(receiver);
    const dot = tree.tokenStart(tree.token(node));
    const end = tree.tokenEnd(tree.firstToken(argumentList));
    const isBare = tree.text.slice(tree.end(receiver), dot).trim() === "";
    const separator = tree.firstChild(argumentList) === NONE ? "" : /\s/.test(tree.text[end]) ? "," : ", ";
    return {
      opening: { start, end: start, text: `${className}.${method}(${isByRef ? "ref " : ""}` },
      middle: { start: isBare ? tree.end(receiver) : dot, end, text: separator },
    };
  }

  private get ladder(): ExtensionLadder {
    if (this.knownLadder) return this.knownLadder;
    const site = this.view.binder.siteAt(this.use.node);
    return (this.knownLadder = accessibleLadder(extensionOffers(site.scope, this.use.name), site));
  }
}

export function extensionCallsIn(file: FileModel, future: Future): ExtensionCall[] {
  return file
    .views()
    .flatMap((view) =>
      [...extensionNames(view.tree)]
        .filter((name) => extensionCandidates(view.compilation, name).length > 0)
        .flatMap((name) => extensionUsesOf(view.tree, name).map((use) => new ExtensionCall(view, use, future))),
    );
}

interface FutureOffer {
  readonly member: MemberSymbol;
  readonly via: FutureImport | undefined;
}

const offersByScope = new WeakMap<FutureScope, Map<string, FutureOffer[][]>>();

function futureOffers(scope: FutureScope, name: string, future: Future): FutureOffer[][] {
  let byName = offersByScope.get(scope);
  if (!byName) offersByScope.set(scope, (byName = new Map()));
  const known = byName.get(name);
  if (known) return known;
  const rungs = rungsOf(scope);
  const ladder: FutureOffer[][] = rungs.map(() => []);
  let owner: TypeSymbol | undefined;
  let source: { index: number; via: FutureImport | undefined } | undefined;
  const nearestSource = (type: TypeSymbol) => {
    const { namespace } = future.renames.nameOf(type);
    const isUnder = (externAlias?: string) => scope.compilation.declared(type.name, externAlias).types.includes(type);
    for (const [index, rung] of rungs.entries()) {
      const via = rung.scope?.imports.find(({ alias, target }) => {
        if (alias !== undefined) return false;
        if (target.kind === "type") return target.symbol === type;
        return target.kind === "namespace" && target.fullName === namespace && isUnder(target.externAlias);
      });
      if (via || (!rung.scope && rung.namespace === namespace && isUnder())) return { index, via };
    }
    return undefined;
  };
  for (const member of extensionCandidates(scope.compilation, name)) {
    if (member.containingType !== owner) source = nearestSource((owner = member.containingType));
    if (source) ladder[source.index].push({ member, via: source.via });
  }
  const offers = ladder.filter((level) => level.length > 0);
  byName.set(name, offers);
  return offers;
}

/** `a?.M()` and `a?.b.M()` skip the call for null, which no static call does. */
function isPlainCall(tree: SyntaxTree, access: number): boolean {
  const call = tree.parent(access);
  if (tree.kind(call) !== NodeKind.Invocation || tree.firstChild(call) !== access) return false;
  if (tree.tokenText(tree.token(access)) !== ".") return false;
  for (let node = access; CHAINS.has(tree.kind(node)); node = tree.firstChild(node)) {
    if (tree.kind(node) !== NodeKind.Invocation && tree.hasModifier(node, Modifier.Conditional)) return false;
  }
  return true;
}

const CHAINS = new Set([NodeKind.MemberAccess, NodeKind.Invocation, NodeKind.ElementAccess, NodeKind.PostfixUnary]);
