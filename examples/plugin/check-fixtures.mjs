import { test } from "node:test";
import { fixturesIn } from "sharpshift/testing";
import dropGlobal from "./drop-global.mjs";

for (const fixture of fixturesIn(new URL("fixtures", import.meta.url))) {
  test(fixture.name, () => fixture.check(dropGlobal));
}
