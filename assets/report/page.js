/* global document */
"use strict";

const FILES_AT_A_TIME = 50;
const STATUSES = ["error", "refused", "unproven", "changed", "skipped", "unchanged"];
const KINDS = ["error", "refused", "unproven", "baselined", "kept", "repaired", "skipped"];
const LINE_CLASSES = { "+": "added", "-": "removed", "@": "range" };
const FILTERS = ["search", "status", "project", "cause"];

const byId = (id) => document.getElementById(id);
const run = JSON.parse(byId("run").textContent);
const urgency = (file) => Math.min(...file.statuses.map((status) => STATUSES.indexOf(status)));
const files = [...document.querySelectorAll("script.file")]
  .map((script) => JSON.parse(script.textContent))
  .sort((a, b) => urgency(a) - urgency(b));
let matches = [];

byId("summary").append(run.summary);
byId("transforms").append(run.transforms.join(", "));
byId("notes").append(...run.notes.map((note) => element("li", "", note)));
fillSelect("status", "Any status", STATUSES);
showProjects();
showCauses();
applyFilters();
for (const id of FILTERS) byId(id).addEventListener("input", applyFilters);
byId("clear").addEventListener("click", () => setFilters({}));
byId("details").addEventListener("input", () => {
  for (const details of byId("files").children) details.open = byId("details").checked;
});
byId("more").addEventListener("click", showMore);

/** Strings become text nodes, so nothing from a source file is ever read as markup. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

function filesBy(keysOf) {
  const groups = new Map();
  for (const file of files) {
    for (const key of new Set(keysOf(file))) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key).push(file);
    }
  }
  return [...groups];
}

function causesOf(file) {
  return file.findings.map(({ kind, cause }) => `${kind} ${cause}`);
}

function showProjects() {
  const projects = filesBy((file) => [file.project]).sort(([a], [b]) => a.localeCompare(b));
  const labelOf = shortLabels(projects.map(([project]) => project));
  const columns = STATUSES.filter((status) => files.some((file) => file.statuses.includes(status)));
  const rows = projects.map(([project, members]) => [
    Object.assign(filterButton(labelOf(project), { project }), { title: project }),
    String(members.length),
    ...columns.map((status) => {
      const count = members.filter((file) => file.statuses.includes(status)).length;
      return count > 0 ? filterButton(String(count), { project, status }) : "";
    }),
  ]);
  fillTable("projects", ["project", "files", ...columns], rows);
  fillSelect(
    "project",
    "Any project",
    projects.map(([project]) => project),
    labelOf,
  );
  byId("projects-count").append(`(${projects.length})`);
}

/** A project goes by its name, unless another has it too. */
function shortLabels(paths) {
  const nameOf = (path) => path.replace(/^.*\/|\.csproj$/g, "");
  const names = paths.map(nameOf);
  return (path) => (names.indexOf(nameOf(path)) === names.lastIndexOf(nameOf(path)) ? nameOf(path) : path);
}

function showCauses() {
  const kindOf = (cause) => cause.slice(0, cause.indexOf(" "));
  const rank = (cause) => KINDS.indexOf(kindOf(cause));
  const causes = filesBy(causesOf).sort(([a, some], [b, others]) => rank(a) - rank(b) || others.length - some.length);
  const rows = causes.map(([cause, members]) => [
    filterButton(cause.slice(cause.indexOf(" ") + 1), { cause }),
    element("span", kindOf(cause), kindOf(cause)),
    String(members.length),
  ]);
  fillTable("causes", ["cause", "status", "files"], rows.length > 0 ? rows : [["Nothing was refused.", "", ""]]);
  fillSelect(
    "cause",
    "Any cause",
    causes.map(([cause]) => cause),
  );
  byId("causes-count").append(`(${causes.length})`);
}

function fillTable(id, headings, rows) {
  const row = (tag, cells) => element("tr", "", ...cells.map((cell) => element(tag, "", cell)));
  byId(id).append(row("th", headings));
  for (const cells of rows) byId(id).append(row("td", cells));
}

function fillSelect(id, anyLabel, values, labelOf = String) {
  for (const value of ["", ...values])
    byId(id).append(Object.assign(element("option", "", value ? labelOf(value) : anyLabel), { value }));
}

function filterButton(label, filters) {
  const button = element("button", "", label);
  button.addEventListener("click", () => {
    setFilters(filters);
    byId("list").scrollIntoView();
  });
  return button;
}

function setFilters(filters) {
  for (const id of FILTERS) byId(id).value = filters[id] ?? "";
  applyFilters();
}

function searchPattern() {
  const query = byId("search").value;
  return query ? new RegExp(`(${query.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")})`, "i") : undefined;
}

function applyFilters() {
  const [status, project, cause] = ["status", "project", "cause"].map((id) => byId(id).value);
  const pattern = searchPattern();
  const textsOf = (file) => [file.path, file.fate, file.diff ?? "", ...file.findings.map((finding) => finding.text)];
  matches = files.filter(
    (file) =>
      (!status || file.statuses.includes(status)) &&
      (!project || file.project === project) &&
      (!cause || causesOf(file).includes(cause)) &&
      (!pattern || textsOf(file).some((text) => pattern.test(text))),
  );
  byId("files").replaceChildren();
  showMore();
}

function showMore() {
  const list = byId("files");
  const pattern = searchPattern();
  const next = matches.slice(list.childElementCount, list.childElementCount + FILES_AT_A_TIME);
  list.append(...next.map((file) => fileElement(file, pattern)));
  byId("count").textContent = `Showing ${list.childElementCount} of ${matches.length} matching files.`;
  byId("more").hidden = list.childElementCount === matches.length;
}

function fileElement(file, pattern) {
  const highlight = (text) =>
    (pattern ? text.split(pattern) : [text]).map((part, index) => (index % 2 ? element("mark", "", part) : part));
  const heading = element(
    "summary",
    "",
    element("b", "", ...highlight(file.path)),
    ...(file.fate ? [element("span", "", ...highlight(file.fate))] : []),
    ...file.statuses.map((status) => element("b", status, status)),
    element("span", "quiet", file.steps),
  );
  const details = element("details", "", heading);
  for (const finding of file.findings) details.append(findingElement(finding, highlight));
  if (file.diff) details.append(diffElement(file.diff, highlight));
  details.open = byId("details").checked;
  return details;
}

function findingElement({ kind, text }, highlight) {
  const [headline, ...lines] = text.split(/(?<=\n)/);
  const rest = lines.map((line) => element("span", /^ +\| +\^+$/m.test(line) ? kind : "", ...highlight(line)));
  return element("pre", "finding", element("b", kind, ...highlight(headline)), ...rest);
}

/** The style sheet draws the line numbers, so that they are not copied with the text. */
function diffElement(diff, highlight) {
  const block = element("pre", "diff");
  let [before, after] = [0, 0];
  for (const line of diff.split("\n")) {
    const row = block.appendChild(element("div", LINE_CLASSES[line[0]], ...highlight(line)));
    if (line[0] === "@") [before, after] = line.match(/(?<=[-+])\d+/g).map(Number);
    const numbers = [" -".includes(line[0]) ? before++ : "", " +".includes(line[0]) ? after++ : ""];
    row.dataset.numbers = numbers.map((number) => String(number).padStart(5)).join("");
  }
  return block;
}
