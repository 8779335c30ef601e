import type { MarkupLanguage, ReadText } from "./language";
import type { Projection } from "./projection";
import { gapAt, ProjectionWriter } from "./projection-writer";
import { problemOf } from "../symbols/gaps";

export const isWebFormsName = (path: string): boolean => /\.(as[achmp]x|master)$/i.test(path);

/** Web Forms files are not parsed, so each is a gap. They declare nothing: their fields are in designer files. */
export class WebFormsLanguage implements MarkupLanguage {
  constructor(private readonly read: ReadText) {}

  owns(path: string): boolean {
    return isWebFormsName(path);
  }

  declarations(): [] {
    return [];
  }

  project(path: string): Projection {
    const writer = new ProjectionWriter(path);
    try {
      const text = this.read(path);
      const firstCode = Math.max(0, text.search(/<%|runat\s*=/i));
      writer.gaps.push(gapAt({ path, text }, firstCode, "the code and the directives of Web Forms are not read"));
    } catch (error) {
      writer.gaps.push(gapAt({ path, text: "" }, 0, problemOf(error).cause));
    }
    return writer.finish();
  }

  filesReading(path: string): string[] {
    return [path];
  }
}
