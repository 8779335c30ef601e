import { NodeKind } from "./kinds";

/** Which of a node's names stand where only a type may. The others are expressions, or parts of a longer name. */
export type TypePlace = "-" | "all" | "first" | "second" | "not last" | "first of 4";

/** What the node's own token declares, if that is a name which is found by its place and not through a type. */
export type LocalRole = "-" | "variable" | "parameter" | "range";

/** With `ends`, the variables that are declared within the node are out of scope after it. */
type ScopeRole = "-" | "ends";

/** What the compiler looks for at the node, if an extension may be the answer. */
// prettier-ignore
export type CallRole =
  | "-" | "member" | "property" | "binary" | "unary" | "condition" | "enumerate" | "await" | "deconstruct" | "add"
  | "collect" | "pin" | "query" | "index";

export function typePlaceOf(kind: NodeKind): TypePlace {
  return BY_KIND[kind][0];
}

export function localRoleOf(kind: NodeKind): LocalRole {
  return BY_KIND[kind][1];
}

export function keepsItsVariables(kind: NodeKind): boolean {
  return BY_KIND[kind][2] === "ends";
}

export function callRoleOf(kind: NodeKind): CallRole {
  return BY_KIND[kind][3];
}

type KindName = keyof typeof NodeKind;
type Roles = readonly [TypePlace, LocalRole, ScopeRole, CallRole];

/**
 * A kind that is missing here would silently declare nothing and call nothing, so there is no default: a new kind does
 * not compile until it has its row. The compiler takes no extension for `MoveNext`, `Current`, `Dispose`,
 * `DisposeAsync`, `GetResult`, `IsCompleted`, `Invoke`, a string handler's methods or the length of a spread.
 */
// prettier-ignore
const ROLES: Readonly<Record<KindName, Roles>> = {
  Error:                    ["-",          "-",         "-",    "-"],
  Skipped:                  ["-",          "-",         "-",    "-"],
  CompilationUnit:          ["-",          "-",         "-",    "-"],
  ExternAlias:              ["-",          "-",         "-",    "-"],
  UsingDirective:           ["all",        "-",         "-",    "-"],
  GlobalStatement:          ["-",          "-",         "-",    "-"],
  Namespace:                ["-",          "-",         "-",    "-"],
  FileScopedNamespace:      ["-",          "-",         "-",    "-"],
  Class:                    ["-",          "-",         "-",    "-"],
  Struct:                   ["-",          "-",         "-",    "-"],
  Interface:                ["-",          "-",         "-",    "-"],
  Enum:                     ["-",          "-",         "-",    "-"],
  Delegate:                 ["all",        "-",         "-",    "-"],
  ExtensionBlock:           ["-",          "-",         "-",    "-"],
  EnumMember:               ["-",          "-",         "-",    "-"],
  Field:                    ["-",          "-",         "-",    "-"],
  EventField:               ["-",          "-",         "-",    "-"],
  Event:                    ["all",        "-",         "-",    "-"],
  Property:                 ["all",        "-",         "-",    "-"],
  Indexer:                  ["all",        "-",         "-",    "-"],
  Method:                   ["all",        "-",         "-",    "-"],
  Operator:                 ["all",        "-",         "-",    "-"],
  ConversionOperator:       ["all",        "-",         "-",    "-"],
  Constructor:              ["-",          "-",         "-",    "-"],
  Destructor:               ["-",          "-",         "-",    "-"],
  Accessor:                 ["-",          "-",         "-",    "-"],
  AttributeList:            ["-",          "-",         "-",    "-"],
  Attribute:                ["all",        "-",         "ends", "-"],
  TypeParameterList:        ["-",          "-",         "-",    "-"],
  TypeParameter:            ["-",          "parameter", "-",    "-"],
  ParameterList:            ["-",          "-",         "-",    "-"],
  Parameter:                ["all",        "parameter", "-",    "-"],
  BaseList:                 ["all",        "-",         "ends", "-"],
  ConstraintClause:         ["all",        "-",         "-",    "-"],
  KeywordConstraint:        ["-",          "-",         "-",    "-"],
  ExplicitInterface:        ["all",        "-",         "-",    "-"],
  ConstructorInitializer:   ["-",          "-",         "-",    "-"],
  Initializer:              ["-",          "-",         "-",    "-"],
  ArrowBody:                ["-",          "-",         "ends", "-"],
  VariableDeclaration:      ["all",        "-",         "-",    "-"],
  VariableDeclarator:       ["-",          "variable",  "-",    "-"],
  IdentifierName:           ["-",          "-",         "-",    "-"],
  GenericName:              ["all",        "-",         "-",    "-"],
  QualifiedName:            ["-",          "-",         "-",    "-"],
  AliasQualifiedName:       ["-",          "-",         "-",    "-"],
  PredefinedType:           ["-",          "-",         "-",    "-"],
  ArrayType:                ["all",        "-",         "-",    "-"],
  NullableType:             ["all",        "-",         "-",    "-"],
  PointerType:              ["all",        "-",         "-",    "-"],
  TupleType:                ["-",          "-",         "-",    "-"],
  FunctionPointerType:      ["-",          "-",         "-",    "-"],
  RefType:                  ["all",        "-",         "-",    "-"],
  OmittedType:              ["-",          "-",         "-",    "-"],
  ArrayRank:                ["-",          "-",         "-",    "-"],
  TupleElement:             ["all",        "-",         "-",    "-"],
  Literal:                  ["-",          "-",         "-",    "-"],
  InterpolatedString:       ["-",          "-",         "-",    "-"],
  This:                     ["-",          "-",         "-",    "-"],
  Base:                     ["-",          "-",         "-",    "-"],
  Parenthesized:            ["-",          "-",         "-",    "-"],
  Tuple:                    ["-",          "-",         "-",    "deconstruct"],
  MemberAccess:             ["-",          "-",         "-",    "member"],
  Invocation:               ["-",          "-",         "-",    "-"],
  ElementAccess:            ["-",          "-",         "-",    "index"],
  PrefixUnary:              ["-",          "-",         "-",    "unary"],
  PostfixUnary:             ["-",          "-",         "-",    "unary"],
  Await:                    ["-",          "-",         "-",    "await"],
  Binary:                   ["-",          "-",         "-",    "binary"],
  Assignment:               ["-",          "-",         "-",    "binary"],
  Conditional:              ["-",          "-",         "-",    "condition"],
  Range:                    ["-",          "-",         "-",    "-"],
  Cast:                     ["first",      "-",         "-",    "-"],
  As:                       ["second",     "-",         "-",    "-"],
  IsType:                   ["second",     "-",         "-",    "-"],
  IsPattern:                ["-",          "-",         "-",    "-"],
  TypeOf:                   ["all",        "-",         "-",    "-"],
  SizeOf:                   ["all",        "-",         "-",    "-"],
  DefaultOf:                ["all",        "-",         "-",    "-"],
  CheckedExpression:        ["-",          "-",         "-",    "-"],
  TypedReference:           ["second",     "-",         "-",    "-"],
  RefExpression:            ["-",          "-",         "-",    "-"],
  ThrowExpression:          ["-",          "-",         "-",    "-"],
  ObjectCreation:           ["all",        "-",         "-",    "-"],
  ArrayCreation:            ["-",          "-",         "-",    "-"],
  AnonymousObject:          ["-",          "-",         "-",    "-"],
  ArrayInitializer:         ["-",          "-",         "-",    "-"],
  CollectionExpression:     ["-",          "-",         "-",    "collect"],
  With:                     ["-",          "-",         "-",    "-"],
  SwitchExpression:         ["-",          "-",         "-",    "-"],
  Lambda:                   ["not last",   "-",         "ends", "-"],
  AnonymousMethod:          ["-",          "-",         "-",    "-"],
  DeclarationExpression:    ["all",        "-",         "-",    "-"],
  Query:                    ["-",          "-",         "-",    "query"],
  ArgumentList:             ["-",          "-",         "-",    "-"],
  Argument:                 ["-",          "-",         "-",    "-"],
  Interpolation:            ["-",          "-",         "-",    "-"],
  ObjectInitializer:        ["-",          "-",         "-",    "-"],
  MemberInitializer:        ["-",          "-",         "-",    "property"],
  IndexInitializer:         ["-",          "-",         "-",    "index"],
  CollectionInitializer:    ["-",          "-",         "-",    "add"],
  ElementInitializer:       ["-",          "-",         "-",    "-"],
  AnonymousMember:          ["-",          "-",         "-",    "-"],
  Spread:                   ["-",          "-",         "-",    "enumerate"],
  SwitchArm:                ["-",          "-",         "ends", "-"],
  WhenClause:               ["-",          "-",         "-",    "condition"],
  FromClause:               ["not last",   "range",     "-",    "-"],
  LetClause:                ["-",          "range",     "-",    "-"],
  WhereClause:              ["-",          "-",         "-",    "-"],
  JoinClause:               ["first of 4", "range",     "-",    "-"],
  JoinInto:                 ["-",          "range",     "-",    "-"],
  OrderByClause:            ["-",          "-",         "-",    "-"],
  Ordering:                 ["-",          "-",         "-",    "-"],
  SelectClause:             ["-",          "-",         "-",    "-"],
  GroupClause:              ["-",          "-",         "-",    "-"],
  QueryContinuation:        ["-",          "range",     "-",    "-"],
  ConstantPattern:          ["-",          "-",         "-",    "-"],
  TypePattern:              ["all",        "-",         "-",    "-"],
  DeclarationPattern:       ["all",        "-",         "-",    "-"],
  VarPattern:               ["-",          "-",         "-",    "-"],
  DiscardPattern:           ["-",          "-",         "-",    "-"],
  RecursivePattern:         ["all",        "-",         "-",    "-"],
  RelationalPattern:        ["-",          "-",         "-",    "-"],
  BinaryPattern:            ["-",          "-",         "-",    "-"],
  NotPattern:               ["-",          "-",         "-",    "-"],
  ParenthesizedPattern:     ["-",          "-",         "-",    "-"],
  ListPattern:              ["-",          "-",         "-",    "index"],
  SlicePattern:             ["-",          "-",         "-",    "-"],
  PositionalClause:         ["-",          "-",         "-",    "deconstruct"],
  PropertyClause:           ["-",          "-",         "-",    "-"],
  Subpattern:               ["-",          "-",         "-",    "-"],
  SubpatternName:           ["-",          "-",         "-",    "property"],
  SingleDesignation:        ["-",          "variable",  "-",    "-"],
  DiscardDesignation:       ["-",          "-",         "-",    "-"],
  ParenthesizedDesignation: ["-",          "-",         "-",    "deconstruct"],
  Block:                    ["-",          "-",         "-",    "-"],
  LocalDeclaration:         ["-",          "-",         "-",    "await"],
  LocalFunction:            ["all",        "variable",  "-",    "-"],
  ExpressionStatement:      ["-",          "-",         "-",    "-"],
  EmptyStatement:           ["-",          "-",         "-",    "-"],
  Labeled:                  ["-",          "-",         "-",    "-"],
  If:                       ["-",          "-",         "-",    "condition"],
  Switch:                   ["-",          "-",         "-",    "-"],
  While:                    ["-",          "-",         "ends", "condition"],
  Do:                       ["-",          "-",         "ends", "condition"],
  For:                      ["-",          "-",         "ends", "condition"],
  ForEach:                  ["-",          "-",         "ends", "enumerate"],
  Break:                    ["-",          "-",         "-",    "-"],
  Continue:                 ["-",          "-",         "-",    "-"],
  Goto:                     ["-",          "-",         "-",    "-"],
  Return:                   ["-",          "-",         "-",    "-"],
  Throw:                    ["-",          "-",         "-",    "-"],
  Yield:                    ["-",          "-",         "-",    "-"],
  Try:                      ["-",          "-",         "-",    "-"],
  KeywordBlock:             ["-",          "-",         "-",    "-"],
  Lock:                     ["-",          "-",         "-",    "-"],
  UsingStatement:           ["-",          "-",         "ends", "await"],
  Fixed:                    ["-",          "-",         "ends", "pin"],
  SwitchSection:            ["-",          "-",         "ends", "-"],
  CaseLabel:                ["-",          "-",         "-",    "-"],
  DefaultLabel:             ["-",          "-",         "-",    "-"],
  Catch:                    ["all",        "variable",  "ends", "-"],
  Finally:                  ["-",          "-",         "-",    "-"],
  Cref:                     ["-",          "-",         "-",    "-"],
  CrefOperator:             ["all",        "-",         "-",    "-"],
  CrefConversionType:       ["all",        "-",         "-",    "-"],
  CrefExtensionMember:      ["-",          "-",         "-",    "-"],
};

const BY_KIND: Roles[] = [];
for (const [name, roles] of Object.entries(ROLES)) BY_KIND[NodeKind[name as KindName]] = roles;
