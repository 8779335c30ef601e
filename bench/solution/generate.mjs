import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { featureFiles, sourceFile } from "./feature.mjs";
import { seededRandom } from "./random.mjs";

const QUALIFIERS = "Sales Stock Partner Travel Energy Retail Claim Fleet Payroll Media Tax Rental".split(" ");
const NOUNS = "Order Invoice Account Shipment Contract Ticket Budget Offer Route Device Report Policy".split(" ");
const LAYERS = "Abstractions Core Storage Messaging Rules Workflow Reporting Import Api Host".split(" ");
const FEATURES_IN_A_PROJECT = 28;
const PROJECTS_WITH_A_COLLISION = 0.2;

export const SOLUTION_FILE = "Contoso.slnx";
export const BUILD_PROPERTIES = `<Project>
  <PropertyGroup>
    <TargetFramework>net10.0</TargetFramework>
    <Nullable>enable</Nullable>
  </PropertyGroup>
</Project>
`;

/**
 * Writes a solution of at least `lines` lines that compiles with no package. Its products are chains of ten projects,
 * and each product builds on the top of an earlier one, so references go tens of projects deep.
 */
export function generateSolution(folder, { lines, seed = 1 }) {
  const random = seededRandom(seed);
  const size = { projects: 0, files: 0, lines: 0 };
  const projects = [];
  while (size.lines < lines) {
    const project = planProject(projects, random);
    const saveAs = random.chance(0.4) ? (text) => `\ufeff${text.replaceAll("\n", "\r\n")}` : (text) => text;
    for (const [path, text] of projectSources(project, random)) {
      writeFile(join(folder, project.folder, path), saveAs(text));
      size.files++;
      size.lines += text.split("\n").length - 1;
    }
    writeFile(join(folder, project.path), projectFile(project));
    size.projects = projects.push(project);
  }
  const entries = projects.map(({ path }) => `  <Project Path="${path}" />\n`).join("");
  writeFile(join(folder, SOLUTION_FILE), `<Solution>\n${entries}</Solution>\n`);
  writeFile(join(folder, "Directory.Build.props"), BUILD_PROPERTIES);
  return size;
}

export function writeFile(path, content) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
}

function planProject(earlier, random) {
  const layer = earlier.length % LAYERS.length;
  const product = Math.floor(earlier.length / LAYERS.length);
  const name = `Contoso.Product${product}.${LAYERS[layer]}`;
  const references = new Set();
  if (layer > 0) references.add(earlier.at(-1)).add(earlier.at(-1 - random.below(layer)));
  else if (product > 0) references.add(earlier[(random.below(product) + 1) * LAYERS.length - 1]);
  const entities = new Set();
  while (entities.size < FEATURES_IN_A_PROJECT) entities.add(random.pick(QUALIFIERS) + random.pick(NOUNS));
  const features = [...entities].map((Entity) => ({ Entity, namespace: `${name}.${Entity}Feature` }));
  const folder = `Product${product}/${name}`;
  return { name, folder, path: `${folder}/${name}.csproj`, references: [...references], features };
}

function* projectSources({ features, references }, random) {
  // Nobody imports a project's first feature, where the `Path` below would be ambiguous.
  const visible = [{ features }, ...references].flatMap((project) => project.features.slice(1));
  for (const feature of features) {
    const other = random.pick(visible.filter(({ Entity }) => Entity !== feature.Entity));
    for (const [path, text] of Object.entries(featureFiles(feature, other, random))) {
      yield [`${feature.Entity}Feature/${path}`, text];
    }
  }
  if (!random.chance(PROJECTS_WITH_A_COLLISION)) return;
  // It would capture System.IO.Path in the feature's services, so their moves must be refused.
  const { Entity, namespace } = features[0];
  yield [`${Entity}Feature/Path.cs`, sourceFile(namespace, [], "public record Path(string From, string To);")];
}

function projectFile({ references }) {
  const items = references.map(({ path }) => `    <ProjectReference Include="../../${path}" />\n`).join("");
  return `<Project Sdk="Microsoft.NET.Sdk">\n  <ItemGroup>\n${items}  </ItemGroup>\n</Project>\n`;
}
