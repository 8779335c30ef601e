import { NodeKind } from "../../src/syntax";

/**
 * Each line gives Roslyn's kinds, then the kinds of ours that stand for them. `token` is for what our tree keeps as
 * tokens, modifiers or trivia of another node. A kind that has our name, but for a suffix, needs no line.
 */
const TABLE = `
  ExternAliasDirective: ExternAlias
  ClassDeclaration RecordDeclaration: Class
  StructDeclaration RecordStructDeclaration UnionDeclaration: Struct
  EnumMemberDeclaration: EnumMember
  GetAccessorDeclaration SetAccessorDeclaration InitAccessorDeclaration AddAccessorDeclaration: Accessor
  RemoveAccessorDeclaration: Accessor
  UnknownAccessorDeclaration IncompleteMember: token
  AttributeArgumentList BracketedArgumentList: ArgumentList
  AttributeArgument: Argument
  BracketedParameterList FunctionPointerParameterList: ParameterList FunctionPointerType
  CrefParameterList CrefBracketedParameterList: ParameterList
  FunctionPointerParameter CrefParameter: Parameter
  TypeParameterConstraintClause: ConstraintClause
  ConstructorConstraint ClassConstraint StructConstraint DefaultConstraint AllowsConstraintClause: KeywordConstraint
  ExplicitInterfaceSpecifier: ExplicitInterface
  BaseConstructorInitializer ThisConstructorInitializer: ConstructorInitializer
  EqualsValueClause: Initializer
  ArrowExpressionClause: ArrowBody
  IdentifierName: IdentifierName SubpatternName token
  ArrayRankSpecifier: ArrayRank
  OmittedTypeArgument: OmittedType
  NumericLiteralExpression StringLiteralExpression Utf8StringLiteralExpression CharacterLiteralExpression: Literal
  TrueLiteralExpression FalseLiteralExpression NullLiteralExpression DefaultLiteralExpression: Literal
  ArgListExpression: Literal
  FieldExpression: IdentifierName
  SimpleMemberAccessExpression PointerMemberAccessExpression MemberBindingExpression: MemberAccess SubpatternName token
  ElementBindingExpression: ElementAccess
  ImplicitElementAccess: IndexInitializer
  UnaryPlusExpression UnaryMinusExpression BitwiseNotExpression LogicalNotExpression IndexExpression: PrefixUnary
  PreIncrementExpression PreDecrementExpression PointerIndirectionExpression AddressOfExpression: PrefixUnary
  PostIncrementExpression PostDecrementExpression SuppressNullableWarningExpression: PostfixUnary
  AddExpression SubtractExpression MultiplyExpression DivideExpression ModuloExpression CoalesceExpression: Binary
  LeftShiftExpression RightShiftExpression UnsignedRightShiftExpression LogicalOrExpression: Binary
  LogicalAndExpression BitwiseOrExpression BitwiseAndExpression ExclusiveOrExpression EqualsExpression: Binary
  NotEqualsExpression LessThanExpression LessThanOrEqualExpression GreaterThanExpression: Binary
  GreaterThanOrEqualExpression: Binary
  SimpleAssignmentExpression: Assignment MemberInitializer IndexInitializer
  AddAssignmentExpression SubtractAssignmentExpression MultiplyAssignmentExpression: Assignment
  DivideAssignmentExpression ModuloAssignmentExpression AndAssignmentExpression OrAssignmentExpression: Assignment
  ExclusiveOrAssignmentExpression LeftShiftAssignmentExpression RightShiftAssignmentExpression: Assignment
  UnsignedRightShiftAssignmentExpression CoalesceAssignmentExpression: Assignment
  IsExpression: IsType
  DefaultExpression: DefaultOf
  UncheckedExpression UnsafeExpression: CheckedExpression
  WithElement: Invocation
  MakeRefExpression RefTypeExpression RefValueExpression: TypedReference
  ImplicitObjectCreationExpression: ObjectCreation
  ImplicitArrayCreationExpression StackAllocArrayCreationExpression: ArrayCreation
  ImplicitStackAllocArrayCreationExpression: ArrayCreation
  AnonymousObjectCreationExpression: AnonymousObject
  AnonymousObjectMemberDeclarator: AnonymousMember
  SimpleLambdaExpression ParenthesizedLambdaExpression: Lambda
  WithInitializerExpression: ObjectInitializer
  ComplexElementInitializerExpression: ElementInitializer
  SpreadElement: Spread
  SwitchExpressionArm: SwitchArm
  CatchFilterClause: WhenClause
  JoinIntoClause: JoinInto
  AscendingOrdering DescendingOrdering: Ordering
  AndPattern OrPattern: BinaryPattern
  PositionalPatternClause: PositionalClause
  PropertyPatternClause: PropertyClause
  SingleVariableDesignation: SingleDesignation
  ParenthesizedVariableDesignation: ParenthesizedDesignation
  ForEachVariableStatement: ForEach
  GotoCaseStatement GotoDefaultStatement: Goto
  YieldReturnStatement YieldBreakStatement: Yield
  CheckedStatement UncheckedStatement UnsafeStatement: KeywordBlock
  CaseSwitchLabel CasePatternSwitchLabel: CaseLabel
  DefaultSwitchLabel: DefaultLabel
  TypeCref QualifiedCref NameMemberCref: Cref
  IndexerMemberCref OperatorMemberCref: CrefOperator
  ConversionOperatorMemberCref: CrefOperator CrefConversionType
  ExtensionMemberCref: CrefExtensionMember
  TypeArgumentList AccessorList AttributeTargetSpecifier NameColon NameEquals ExpressionColon ElseClause: token
  SimpleBaseType PrimaryConstructorBaseType TypeConstraint RefStructConstraint ScopedType CatchDeclaration: token
  OmittedArraySizeExpression ConditionalAccessExpression ExpressionElement QueryBody: token
  InterpolatedStringText InterpolationAlignmentClause InterpolationFormatClause: token
  FunctionPointerCallingConvention FunctionPointerUnmanagedCallingConvention: token
  FunctionPointerUnmanagedCallingConventionList LineDirectivePosition: token
`;

const OURS = new Map(
  TABLE.trim()
    .split("\n")
    .flatMap((line) => {
      const [theirs, ours] = line.split(":").map((part) => part.trim().split(" "));
      return theirs.map((kind) => [kind, ours] as const);
    }),
);

/** Undefined for a kind that nobody has placed. */
export function ourKindsFor(roslynKind: string): readonly string[] | undefined {
  if (/Trivia$|^Xml|^DocumentationComment/.test(roslynKind)) return ["token"];
  const namesake = [roslynKind, roslynKind.replace(/(Expression|Statement|Declaration|Clause)$/, "")].find(
    (name) => name in NodeKind,
  );
  return OURS.get(roslynKind) ?? (namesake === undefined ? undefined : [namesake]);
}
