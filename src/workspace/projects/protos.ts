import type { Gap } from "../../symbols/inputs";
import type { Evaluation } from "../msbuild/evaluation";
import { stemOf } from "../disk/paths";
import { missingReference, unevaluated } from "./gaps";

const DECLARATION = /\b(?:message|enum|service)\s+(\w+)/g;

/** The types that the build will make from the `.proto` files whose code is not among `generated`. */
export function ungeneratedProtos(evaluation: Evaluation, generated: readonly string[]) {
  const { files } = evaluation.host;
  const stems = new Set(generated.map(plainStemOf));
  const types: { name: string; path: string }[] = [];
  const items = evaluation.items("Protobuf");
  const gaps: Gap[] = unevaluated("declarations", items.doubt);
  for (const item of items.value) {
    if (/false/i.test(item.get("ProtoCompile").value) || stems.has(plainStemOf(item.fullPath))) continue;
    const path = files.findRealFile(item.fullPath);
    const bytes = path === undefined ? undefined : files.readBytes(path);
    if (path !== undefined && bytes) {
      for (const [, name] of Buffer.from(bytes).toString("latin1").matchAll(DECLARATION)) types.push({ name, path });
    } else {
      gaps.push(
        missingReference(
          item.place,
          `${item.identity} is missing, and so is its code`,
          "build the project once, or pass --msbuild",
        ),
      );
    }
  }
  return { types, gaps };
}

function plainStemOf(file: string): string {
  return stemOf(file).replace(/[\W_]/g, "").toLowerCase();
}
