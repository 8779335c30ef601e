import { FileModel } from "../../src/binding/file-model";
import { compile } from "./compilation";

/** A model of `text` as Subject.cs of an in-memory project. */
export function fileIn(text, others = {}, inputs = {}) {
  const compilation = compile({ "Subject.cs": text, ...others }, inputs);
  return new FileModel({ path: compilation.inputs.sources[0], text, compilations: [compilation] });
}
