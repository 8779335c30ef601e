import { rmSync } from "node:fs";
import { join } from "node:path";
import { measureSharpshift, repeat, summarize } from "./measure.mjs";
import { featureFiles, serviceFile } from "./solution/feature.mjs";
import { BUILD_PROPERTIES, generateSolution, writeFile } from "./solution/generate.mjs";
import { seededRandom } from "./solution/random.mjs";
import { MEASURE_HEADINGS, measureCells, printTable } from "./table.mjs";

const FACTOR = 10;
const MIGRATION = ["-t", "usings-outside", "-t", "file-scoped", "--no-cache"];
const FEATURE = { Entity: "Order", namespace: "Contoso.Orders" };
const OTHER_FEATURE = { Entity: "Invoice", namespace: "Contoso.Invoices" };

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** Each way in which one file grows: its smaller size, and what the file holds at a size. */
const FILE_SHAPES = [
  { unit: "methods", size: 1000, shape: (size) => ({ methods: size, usings: [] }) },
  {
    unit: "usings",
    size: 300,
    shape: (size) => ({ methods: 20, usings: times(size, (index) => `Library.Part${index}`) }),
  },
  {
    unit: "`#if` symbols",
    size: 30,
    shape: (size) => ({
      methods: 20,
      usings: times(size, (index) => [`#if FEATURE_${index}`, `Library.Part${index}`, "#endif"]).flat(),
    }),
  },
];

/** A generated solution and one ten times its size, each written afresh for every run. */
export async function scaleSolution(scratch, { lines, runs }) {
  const root = join(scratch, "solution");
  const results = [];
  for (const wanted of [lines, lines * FACTOR]) {
    let size;
    const samples = await repeat(runs, () => {
      rmSync(root, { recursive: true, force: true });
      size = generateSolution(root, { lines: wanted });
      return measureChange([...MIGRATION, "--write"], root);
    });
    console.log(`sharpshift said: ${samples[0].lastLine}`);
    results.push({ ...size, ...summarize(samples) });
  }
  const rows = results.map((result) => [result.lines, result.files, result.projects, ...measureCells(result)]);
  printTable(["Lines", "Files", "Projects", ...MEASURE_HEADINGS], rows);
  console.log(
    `${(results[1].lines / results[0].lines).toFixed(1)} times the lines take ${growth(results)} times as long.`,
  );
}

/** A generated solution for one target framework, and the same for four. */
export async function scaleFrameworks(scratch, { lines, runs }) {
  const root = join(scratch, "solution");
  const results = [];
  for (const frameworks of ["net10.0", "net10.0;net9.0;net8.0;net6.0"]) {
    const samples = await repeat(runs, () => {
      rmSync(root, { recursive: true, force: true });
      generateSolution(root, { lines });
      const list = `<TargetFrameworks>${frameworks}</TargetFrameworks><LangVersion>14</LangVersion>`;
      writeFile(join(root, "Directory.Build.props"), BUILD_PROPERTIES.replace(/<TargetFramework>.*/, list));
      return measureChange([...MIGRATION, "--write"], root);
    });
    results.push({ frameworks, ...summarize(samples) });
  }
  printTable(
    ["Frameworks", ...MEASURE_HEADINGS],
    results.map((result) => [result.frameworks, ...measureCells(result)]),
  );
  console.log(`Four frameworks take ${growth(results)} times as long as one.`);
}

/** One file, and the same with ten times the methods, directives or `#if` symbols. */
export async function scaleFile(scratch, { runs }) {
  const rows = [];
  for (const { unit, size, shape } of FILE_SHAPES) {
    const results = [];
    for (const count of [size, size * FACTOR]) {
      const root = join(scratch, String(rows.length));
      const samples = await repeat(runs, () => {
        writeProject(root, shape(count), count);
        return measureChange(["Subject.cs", ...MIGRATION, "--write"], root);
      });
      results.push(summarize(samples));
      rows.push([`${count} ${unit}`, ...measureCells(results.at(-1)), results.length > 1 ? growth(results) : ""]);
    }
  }
  printTable(["File", ...MEASURE_HEADINGS, "Times as long"], rows);
}

function writeProject(root, { methods, usings }, libraryParts) {
  const random = seededRandom(1);
  writeFile(join(root, "Directory.Build.props"), BUILD_PROPERTIES);
  writeFile(join(root, "Contoso.csproj"), '<Project Sdk="Microsoft.NET.Sdk" />\n');
  for (const feature of [FEATURE, OTHER_FEATURE]) {
    for (const [path, text] of Object.entries(featureFiles(feature, feature, random)))
      writeFile(join(root, path), text);
  }
  const parts = times(libraryParts, (index) => `namespace Library.Part${index} { public class Type${index}; }\n`);
  writeFile(join(root, "Library.cs"), parts.join(""));
  writeFile(join(root, "Subject.cs"), serviceFile("Subject", FEATURE, OTHER_FEATURE, methods, random, usings));
}

/** A run that gave up early would look fast. */
async function measureChange(args, root) {
  const sample = await measureSharpshift(args, root);
  const [files, changed] = /^(\d+) files?: (\d+) changed/.exec(sample.lastLine)?.slice(1).map(Number) ?? [];
  const stopped = [...sample.lastLine.matchAll(/(\d+) (refused|unproven|skipped)/g)].reduce(
    (sum, match) => sum + Number(match[1]),
    0,
  );
  if (!(changed - stopped >= 0.95 * files)) throw new Error(`the run did not make the migration: ${sample.lastLine}`);
  return sample;
}

function growth([small, large]) {
  return (large.seconds / small.seconds).toFixed(1);
}
