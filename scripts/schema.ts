// Writes the JSON Schema of sharpshift.json from the declarations of the flags.
import fs from "node:fs";
import { configSchema } from "../src/cli/config/schema";

void configSchema().then((schema) =>
  fs.writeFileSync("sharpshift.schema.json", `${JSON.stringify(schema, undefined, 2)}\n`),
);
