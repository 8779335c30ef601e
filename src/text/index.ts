export * from "./edits";
export * from "./encoding";
export * from "./input-error";
export * from "./line-map";
