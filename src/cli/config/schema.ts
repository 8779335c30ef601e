import type { Flag } from "../flag";
import { CONFIG_KEYS, CONFIG_VERSION } from "./keys";

/** What `npm run schema` writes to sharpshift.schema.json. */
export async function configSchema(): Promise<object> {
  const properties: Record<string, object> = {
    $schema: { type: "string" },
    version: { description: "The version of this file's format", const: CONFIG_VERSION },
  };
  for (const [key, { flag }] of CONFIG_KEYS) {
    const one = await schemaOfOneValue(flag);
    properties[key] = {
      description: flag.describe,
      ...(flag.array ? { anyOf: [{ type: "array", items: one }, one] } : one),
    };
  }
  return {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: "sharpshift.json",
    // Visual Studio Code reads these two.
    allowComments: true,
    allowTrailingCommas: true,
    type: "object",
    additionalProperties: false,
    properties,
  };
}

async function schemaOfOneValue(flag: Flag): Promise<object> {
  if (flag.type === "boolean") return { type: "boolean" };
  const choices = flag.inConfig === "offered" ? await flag.offers?.() : flag.choices;
  if (choices) return { enum: flag.inConfig === "number" ? [...choices.map(Number), ...choices] : choices };
  return { type: flag.inConfig === "number" ? ["number", "string"] : "string", minLength: 1 };
}
