import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { parseRazor } from "../../../src/markup/razor/parser/parse";
import { printRazor, type RazorNode } from "../../../src/markup/razor/tree";
import { RazorUnit } from "../../../src/markup/razor/unit";
import { declarationsOf } from "../../../src/markup/razor/declarations";
import { projectRazor } from "../../../src/markup/razor/project-razor";
import { once } from "../../../src/collections";
import { decode, encode } from "../../../src/text";
import { razorProject, SAMPLES } from "../../markup/razor/support";
import type { FuzzTarget } from "../target";

const PUNCTUATION = `@ @@ @* *@ @: @< @{ @( ( ) [ ] { } < > </ /> <!-- --> <![CDATA[ <? = " ' """ $" @" // /* */ ; : . ?. ! \\`;
const WORDS = `@if(a){ else @foreach( @switch( case @try{ catch @do{ while @await <text> </text> <script> </script> <p> </p> <br>
  <Grid </Grid> <Row> @onclick= @bind-Value= TItem= Context= asp-for= <input`;
const LINES = ["@using A", "@using (", "@code {", "@section A {", "@inject A<B> C", "@model ", "@typeparam T", "#if A"];

const sample = once(() => razorProject(readSamples()).compilation);

function readSamples(): Record<string, string> {
  const names = fs.readdirSync(SAMPLES, { recursive: true, encoding: "utf8" }).filter((name) => name.includes("."));
  return Object.fromEntries(names.sort().map((name) => [name, fs.readFileSync(path.join(SAMPLES, name), "utf8")]));
}

export const razor: FuzzTarget = {
  seeds: () => Object.entries(readSamples()).flatMap(([name, text]) => (name.endsWith(".cs") ? [] : Buffer.from(text))),
  dictionary: [
    ...`${PUNCTUATION} ${WORDS}`.split(/\s+/),
    ...LINES.map((line) => `\n${line}\n`),
    "\r",
    "\u2028",
    "é",
    "😀",
  ],
  check(input) {
    const { text, encoding } = decode(input);
    for (const kind of ["component", "view"] as const) {
      const tree = parseRazor({ path: "/App/Subject", text }, kind);
      assert.ok(encode(printRazor(tree), encoding).equals(input), "the tree does not print back");
      assertCovered(tree.root);
      const unit = new RazorUnit({ tree, pathInProject: "Subject" }, [], "App");
      declarationsOf(unit);
      const projection = projectRazor(unit, sample());
      if (tree.error) assert.ok(projection.gaps.length > 0, "an error is no gap");
      for (const { offset, source, isCopy } of projection.segments) {
        if (isCopy)
          assert.ok(projection.text.startsWith(text.slice(source.start, source.end), offset), "a copy differs");
      }
    }
  },
};

function assertCovered(node: RazorNode): void {
  if (!node.children) return;
  const end = node.children.reduce((position, child) => {
    assert.equal(child.start, position, "the children of a node leave a hole");
    assertCovered(child);
    return child.end;
  }, node.start);
  assert.equal(end, node.end, "the children of a node end elsewhere");
}
