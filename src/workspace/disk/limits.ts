/** For a project, import, solution or settings file. */
export const MAX_XML_BYTES = 16 * 1024 * 1024;
export const MAX_XML_DEPTH = 200;
export const MAX_IMPORT_DEPTH = 100;
/** Parentheses and property functions within one expression. */
export const MAX_EXPRESSION_DEPTH = 50;
/** Properties or items that are defined in terms of each other. */
export const MAX_DEFINITION_DEPTH = 150;
/** Characters in one expanded value. */
export const MAX_VALUE_LENGTH = 4 * 1024 * 1024;
/** Items of one type in one build. */
export const MAX_ITEMS = 1_000_000;
/** Frameworks times configurations times platforms of one project. */
export const MAX_BUILDS = 512;
/** Characters in one wildcard pattern or regular expression. */
export const MAX_PATTERN_LENGTH = 4096;
/** In one pattern. Each multiplies the time that matching can take. */
export const MAX_WILDCARDS = 12;
/** Folders in one path. A deeper path counts as absent. */
export const MAX_PATH_DEPTH = 256;
