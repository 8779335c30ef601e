export { TokenKind, isKeyword, isPredefinedType } from "./token-kinds";

/** No node, or no token. */
export const NONE = -1;

/**
 * Each comment gives the node's children in source order (`?` optional, `*` any number), then after `@` what
 * `SyntaxTree.token` returns for it. Lower-case words stand for groups of kinds: see the `is...` functions below.
 * "body" is Block or ArrowBody. The shapes hold for trees without errors; elsewhere an Error may stand for any child.
 */
export enum NodeKind {
  /** Anything; text that could not be parsed, or something missing. */
  Error,
  /** The expression or top-level statement that `skipBodies` left out; a Block is just left empty. No children. */
  Skipped,
  /** ExternAlias*, UsingDirective*, AttributeList*, (member | GlobalStatement)* */
  CompilationUnit,
  /** none @name */
  ExternAlias,
  /** type @alias name, or NONE. Modifiers: Global, Static, Unsafe. */
  UsingDirective,
  /** statement */
  GlobalStatement,

  // Members.
  /** name, ExternAlias*, UsingDirective*, member* @`{` */
  Namespace,
  /** name, ExternAlias*, UsingDirective*, member* @`;` */
  FileScopedNamespace,
  /** AttributeList*, TypeParameterList?, ParameterList?, BaseList?, ConstraintClause*, member* @name. May be Record. */
  Class,
  /** As Class. A `union` is one too, with its cases as unnamed parameters. */
  Struct,
  /** As Class. */
  Interface,
  /** AttributeList*, BaseList?, EnumMember* @name */
  Enum,
  /** AttributeList*, type, TypeParameterList?, ParameterList, ConstraintClause* @name */
  Delegate,
  /** AttributeList*, TypeParameterList?, ParameterList, ConstraintClause*, member* @`extension` */
  ExtensionBlock,
  /** AttributeList*, Initializer? @name */
  EnumMember,
  /** AttributeList*, VariableDeclaration */
  Field,
  /** AttributeList*, VariableDeclaration */
  EventField,
  /** AttributeList*, type, ExplicitInterface?, Accessor* @name */
  Event,
  /** AttributeList*, type, ExplicitInterface?, Accessor*, (ArrowBody | Initializer)? @name */
  Property,
  /** AttributeList*, type, ExplicitInterface?, ParameterList, Accessor*, ArrowBody? @`this` */
  Indexer,
  /** AttributeList*, type, ExplicitInterface?, TypeParameterList?, ParameterList, ConstraintClause*, body? @name */
  Method,
  /** AttributeList*, type, ExplicitInterface?, ParameterList, body? @operator. May be Checked. */
  Operator,
  /** AttributeList*, ExplicitInterface?, type, ParameterList, body? @`implicit` or `explicit`. May be Checked. */
  ConversionOperator,
  /** AttributeList*, ParameterList, ConstructorInitializer?, body? @name */
  Constructor,
  /** AttributeList*, ParameterList, body? @name */
  Destructor,

  // Parts of declarations.
  /** AttributeList*, body? @`get`, `set`, `init`, `add` or `remove` */
  Accessor,
  /** Attribute* @target (`assembly`, `return`...), or NONE */
  AttributeList,
  /** name, ArgumentList? */
  Attribute,
  /** TypeParameter* */
  TypeParameterList,
  /** AttributeList* @name. Modifiers: In, Out. */
  TypeParameter,
  /** Parameter*. In `x => x` it has no brackets. */
  ParameterList,
  /** AttributeList*, type?, Initializer? @name; NONE for `__arglist`, unnamed receivers, function pointers, crefs */
  Parameter,
  /** type, ArgumentList? (to the primary constructor's base), type* */
  BaseList,
  /** (type | KeywordConstraint)* @the type parameter's name */
  ConstraintClause,
  /** none @`class`, `struct`, `new`, `default` or `allows`. `notnull` and `unmanaged` are IdentifierNames. */
  KeywordConstraint,
  /** name */
  ExplicitInterface,
  /** ArgumentList @`base` or `this` */
  ConstructorInitializer,
  /** expression (ArrayInitializer included) @`=` */
  Initializer,
  /** expression @`=>` */
  ArrowBody,
  /** type, VariableDeclarator*. May be Scoped. */
  VariableDeclaration,
  /** ArgumentList? (size of a fixed buffer), Initializer? @name */
  VariableDeclarator,

  // Types. The first four are names. All but QualifiedName also occur as expressions, where a dot is a MemberAccess.
  /** none @identifier */
  IdentifierName,
  /** (type | OmittedType)* @identifier */
  GenericName,
  /** name, simple name */
  QualifiedName,
  /** simple name @the alias before `::`, which may be `global` */
  AliasQualifiedName,
  /** none @keyword */
  PredefinedType,
  /** type, ArrayRank* */
  ArrayType,
  /** type */
  NullableType,
  /** type */
  PointerType,
  /** TupleElement* */
  TupleType,
  /** Parameter* (the last is the return type). Calling conventions are only tokens. */
  FunctionPointerType,
  /** type. May be Readonly. */
  RefType,
  /** none; a gap in `List<>`. Has no tokens. */
  OmittedType,

  // Parts of types.
  /** expression* (sizes) @`[`. `SyntaxTree.rank` counts the dimensions. */
  ArrayRank,
  /** type @name, or NONE */
  TupleElement,

  // Expressions.
  /** none @the literal, `true`, `false`, `null`, `default` or `__arglist` */
  Literal,
  /** Interpolation* */
  InterpolatedString,
  /** none */
  This,
  /** none */
  Base,
  /** expression */
  Parenthesized,
  /** Argument* */
  Tuple,
  /** expression, simple name @`.` or `->`. `a?.b` is a MemberAccess with the modifier Conditional. */
  MemberAccess,
  /** expression, ArgumentList. `nameof(x)` is one too. */
  Invocation,
  /** expression, ArgumentList. `a?[b]` has the modifier Conditional. */
  ElementAccess,
  /** expression @operator: + - ! ~ ++ -- & * ^ */
  PrefixUnary,
  /** expression @operator: ++ -- ! */
  PostfixUnary,
  /** expression @`await` */
  Await,
  /** expression, expression @operator */
  Binary,
  /** expression, expression @operator. A Tuple or DeclarationExpression on the left deconstructs. */
  Assignment,
  /** expression, expression, expression */
  Conditional,
  /** expression?, expression? @`..` */
  Range,
  /** type, expression */
  Cast,
  /** expression, type */
  As,
  /** expression, type. A name there is looked up as a type first, and failing that as a constant. */
  IsType,
  /** expression, pattern */
  IsPattern,
  /** type */
  TypeOf,
  /** type */
  SizeOf,
  /** type. Plain `default` is a Literal. */
  DefaultOf,
  /** expression @`checked`, `unchecked` or `unsafe` */
  CheckedExpression,
  /** expression, type? @`__makeref`, `__reftype` or `__refvalue` */
  TypedReference,
  /** expression */
  RefExpression,
  /** expression */
  ThrowExpression,
  /** type? (none in `new()`), ArgumentList?, (ObjectInitializer | CollectionInitializer)? */
  ObjectCreation,
  /** ArrayType? (none in `new[]`), ArrayInitializer? @`new` or `stackalloc` */
  ArrayCreation,
  /** AnonymousMember* */
  AnonymousObject,
  /** expression* */
  ArrayInitializer,
  /** (expression | Spread)* */
  CollectionExpression,
  /** expression, ObjectInitializer */
  With,
  /** expression, SwitchArm* */
  SwitchExpression,
  /** AttributeList*, type? (return), ParameterList, (Block | expression) @`=>` */
  Lambda,
  /** ParameterList?, Block */
  AnonymousMethod,
  /** type, designation. May be Scoped. */
  DeclarationExpression,
  /** FromClause, then query clauses in order, flat: a QueryContinuation is followed by its clauses as siblings. */
  Query,

  // Parts of expressions.
  /** Argument* @`(` or `[` */
  ArgumentList,
  /** expression @label, or NONE. Modifiers: Ref, Out, In; NameEquals for an attribute's `Name = value`. */
  Argument,
  /** expression, expression? (alignment) */
  Interpolation,
  /** (MemberInitializer | IndexInitializer)*; also an empty `{ }` */
  ObjectInitializer,
  /** (expression | ObjectInitializer | CollectionInitializer) @member name */
  MemberInitializer,
  /** ArgumentList, (expression | ObjectInitializer | CollectionInitializer) */
  IndexInitializer,
  /** (expression | ElementInitializer)*; each is a call of `Add` */
  CollectionInitializer,
  /** expression*; the `{ key, value }` arguments of one `Add` */
  ElementInitializer,
  /** expression @name, or NONE */
  AnonymousMember,
  /** expression */
  Spread,
  /** pattern, WhenClause?, expression */
  SwitchArm,
  /** expression */
  WhenClause,
  /** type?, expression @range variable */
  FromClause,
  /** expression @range variable */
  LetClause,
  /** expression */
  WhereClause,
  /** type?, expression (in), expression (on), expression (equals), JoinInto? @range variable */
  JoinClause,
  /** none @range variable */
  JoinInto,
  /** Ordering* */
  OrderByClause,
  /** expression @`ascending` or `descending`, or NONE */
  Ordering,
  /** expression */
  SelectClause,
  /** expression, expression (by) */
  GroupClause,
  /** none @range variable */
  QueryContinuation,

  // Patterns.
  /** expression, which is looked up as an expression and may turn out to name a type */
  ConstantPattern,
  /** type, where it cannot be read as an expression (`int`, `A[]`, `List<T>`) */
  TypePattern,
  /** type, designation */
  DeclarationPattern,
  /** designation */
  VarPattern,
  /** none */
  DiscardPattern,
  /** type?, PositionalClause?, PropertyClause?, designation? */
  RecursivePattern,
  /** expression @operator */
  RelationalPattern,
  /** pattern, pattern @`and` or `or` */
  BinaryPattern,
  /** pattern */
  NotPattern,
  /** pattern */
  ParenthesizedPattern,
  /** pattern*, designation? */
  ListPattern,
  /** pattern? */
  SlicePattern,

  // Parts of patterns.
  /** Subpattern*; may call `Deconstruct` */
  PositionalClause,
  /** Subpattern* */
  PropertyClause,
  /** SubpatternName* (the parts of `A.B:`), pattern */
  Subpattern,
  /** none @member name */
  SubpatternName,

  // Designations.
  /** none @name */
  SingleDesignation,
  /** none */
  DiscardDesignation,
  /** designation*; may call `Deconstruct` */
  ParenthesizedDesignation,

  // Statements.
  /** statement* */
  Block,
  /** VariableDeclaration. Modifiers: Const, Using, Await. */
  LocalDeclaration,
  /** AttributeList*, type, TypeParameterList?, ParameterList, ConstraintClause*, body? @name */
  LocalFunction,
  /** expression */
  ExpressionStatement,
  /** none */
  EmptyStatement,
  /** statement @label */
  Labeled,
  /** expression, statement, statement? (else) */
  If,
  /** (Parenthesized | Tuple), SwitchSection* */
  Switch,
  /** expression, statement */
  While,
  /** statement, expression */
  Do,
  /** (VariableDeclaration | expression)* (initializers, condition and steps alike), statement */
  For,
  /** (DeclarationExpression | Tuple) (the variable), expression, statement. May be Await. */
  ForEach,
  /** none @`break`, or the label after it */
  Break,
  /** none @`continue`, or the label after it */
  Continue,
  /** expression? (of `goto case`) @label, `case` or `default` */
  Goto,
  /** expression? */
  Return,
  /** expression? */
  Throw,
  /** expression? (none in `yield break`) */
  Yield,
  /** Block, Catch*, Finally? */
  Try,
  /** Block @`checked`, `unchecked` or `unsafe` */
  KeywordBlock,
  /** expression, statement */
  Lock,
  /** (VariableDeclaration | expression), statement. May be Await. */
  UsingStatement,
  /** VariableDeclaration, statement */
  Fixed,

  // Parts of statements.
  /** (CaseLabel | DefaultLabel)*, statement* */
  SwitchSection,
  /** pattern, WhenClause? */
  CaseLabel,
  /** none */
  DefaultLabel,
  /** type?, WhenClause?, Block @variable name, or NONE */
  Catch,
  /** Block */
  Finally,

  // Documentation. These occur only in the tree that `parseCrefs` gives.
  /**
   * (name | PredefinedType | CrefOperator), ParameterList?. Type arguments of the name's own parts declare type
   * parameters, as in `List{T}.Add(T)`; those within the ParameterList are uses.
   */
  Cref,
  /** (name | PredefinedType)? (container), CrefConversionType? @`this`, the operator, `implicit` or `explicit` */
  CrefOperator,
  /** type */
  CrefConversionType,
  /** (simple name | CrefOperator), ParameterList?; the last child of a Cref such as `E.extension(A).M(B)` */
  CrefExtensionMember,
}

/** Bit flags; see `SyntaxTree.modifiers`. */
export enum Modifier {
  None = 0,
  Public = 1 << 0,
  Private = 1 << 1,
  Protected = 1 << 2,
  Internal = 1 << 3,
  File = 1 << 4,
  Static = 1 << 5,
  Abstract = 1 << 6,
  Sealed = 1 << 7,
  Virtual = 1 << 8,
  Override = 1 << 9,
  New = 1 << 10,
  Readonly = 1 << 11,
  Const = 1 << 12,
  Volatile = 1 << 13,
  Extern = 1 << 14,
  Unsafe = 1 << 15,
  Partial = 1 << 16,
  Async = 1 << 17,
  Required = 1 << 18,
  Fixed = 1 << 19,
  Ref = 1 << 20,
  Out = 1 << 21,
  In = 1 << 22,
  This = 1 << 23,
  Params = 1 << 24,
  Scoped = 1 << 25,
  Record = 1 << 26,
  Global = 1 << 27,
  Using = 1 << 28,
  Await = 1 << 29,
  Checked = 1 << 30,
  // The bits have run out, so these share one with a modifier that their nodes cannot have.
  Conditional = Checked,
  NameEquals = Checked,
}

export function isName(kind: NodeKind): boolean {
  return kind >= NodeKind.IdentifierName && kind <= NodeKind.AliasQualifiedName;
}

export function isSimpleName(kind: NodeKind): boolean {
  return kind === NodeKind.IdentifierName || kind === NodeKind.GenericName;
}

export function isType(kind: NodeKind): boolean {
  return kind >= NodeKind.IdentifierName && kind <= NodeKind.OmittedType;
}

/** Types count too, since a name is both. */
export function isExpression(kind: NodeKind): boolean {
  return isType(kind) || (kind >= NodeKind.Literal && kind <= NodeKind.Query);
}

export function isPattern(kind: NodeKind): boolean {
  return kind >= NodeKind.ConstantPattern && kind <= NodeKind.SlicePattern;
}

export function isDesignation(kind: NodeKind): boolean {
  return kind >= NodeKind.SingleDesignation && kind <= NodeKind.ParenthesizedDesignation;
}

export function isStatement(kind: NodeKind): boolean {
  return kind >= NodeKind.Block && kind <= NodeKind.Fixed;
}

export function isMember(kind: NodeKind): boolean {
  return kind >= NodeKind.Namespace && kind <= NodeKind.Destructor;
}

export function isNamespace(kind: NodeKind): boolean {
  return kind === NodeKind.Namespace || kind === NodeKind.FileScopedNamespace;
}

/** Class, Struct, Interface, Enum or Delegate. */
export function isTypeDeclaration(kind: NodeKind): boolean {
  return kind >= NodeKind.Class && kind <= NodeKind.Delegate;
}
