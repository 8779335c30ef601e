export { AssemblyReader } from "./assembly-reader";
export { MetadataError } from "./bytes";
export type * from "./definitions";
export { findMetadataBytes, readMetadataBytes } from "./portable-executable";
