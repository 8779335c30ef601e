export { FolderCache, type BlobCache } from "./blob-cache";
export { outlineFiles, type OutlineRequest } from "./file-outlines";
export type * from "./inputs";
export type * from "./model";
export { SymbolIndex, type SymbolIndexOptions } from "./symbol-index";
export { typeRefOf, usingOf } from "./written";
