export * from "./conditions";
export type { Directive, DirectiveKind } from "./directives";
export * from "./kinds";
export { SyntaxTree, type ParseError } from "./tree";
