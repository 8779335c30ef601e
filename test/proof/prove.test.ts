import path from "node:path";
import { prove } from "../../src/proof/prove";
import { inputsFor } from "../support/compilation";
import { snapshotOf } from "../support/snapshot";

const at = (name) => path.resolve("/", name);

/** `App` references `Core`. `texts` gives each changed file's new text, or null where it goes. */
function verdictOn(files, texts, rest = {}) {
  const all = Object.fromEntries(Object.entries(files).map(([name, text]) => [at(name), text]));
  const projectOf = (name, more) => {
    const sources = Object.keys(all).filter((file) => file.startsWith(at(name) + path.sep));
    return inputsFor({ assemblyName: name, projectPath: at(`${name}/${name}.csproj`), sources, ...more });
  };
  const core = projectOf("Core");
  const snapshot = snapshotOf(
    (file) => all[file],
    [core, projectOf("App", { projects: [{ inputs: core, aliases: [] }] })],
  );
  const changed = Object.entries(texts).map(([name, text]) => ({ path: at(name), text, old: all[at(name)] }));
  const { status, reasons } = prove(snapshot, {
    edits: changed
      .filter(({ text, old }) => text !== null && old !== undefined)
      .map(({ path, text, old }) => ({ path, edits: [{ start: 0, end: old.length, text }] })),
    creates: changed.filter(({ old }) => old === undefined),
    deletes: changed.filter(({ text }) => text === null).map(({ path }) => path),
    ...rest,
  });
  return [
    status,
    ...reasons.map((reason) => `${reason.code} ${path.basename(reason.path)} ${reason.name ?? ""}`.trim()),
  ];
}

const namespaceRename = (from, to) => ({ renames: [{ kind: "namespace", from: from.split("."), to: to.split(".") }] });
const typeName = (name) => ({
  namespace: name.split(".").slice(0, -1),
  path: [{ name: name.split(".").at(-1), arity: 0 }],
});
const typeRename = (from, to) => ({ renames: [{ kind: "type", from: typeName(from), to: typeName(to) }] });

describe("with no rename", () => {
  const CLOCK = { "App/Clock.cs": "using System.Threading; class Clock { Timer t; }" };

  test("a new global using is checked in the files that it reaches, and in no other project", () => {
    const usings = "global using System.Timers;";
    expect(verdictOn(CLOCK, { "App/Usings.cs": usings })).toEqual(["refused", "ambiguous Clock.cs Timer"]);
    expect(verdictOn(CLOCK, { "Core/Usings.cs": usings })).toEqual(["safe"]);
  });

  test("a deleted global using is missed", () => {
    const files = { "App/Usings.cs": "global using System;", "App/Cart.cs": "class Cart { Guid id; }" };
    expect(verdictOn(files, { "App/Usings.cs": null })).toEqual(["refused", "rebinds Cart.cs Guid"]);
    expect(verdictOn(files, { "App/Usings.cs": null, "App/Cart.cs": "class Cart { System.Guid id; }" })).toEqual([
      "safe",
    ]);
  });

  test.each([
    ["names what only another file sees", "global using B = A;", "breaks-directive Usings.cs B"],
    ["does not parse", "global using ;", "breaks-syntax Usings.cs"],
    ["holds code", "class New { }", "changes-code Usings.cs"],
  ])("a new file that %s is refused", (_, text, reason) => {
    expect(verdictOn({ "App/A.cs": "file class A { }" }, { "App/Usings.cs": text })).toEqual(["refused", reason]);
  });

  test("a global using that goes may not uncover a repeated local one", () => {
    const files = {
      "App/Usings.cs": "global using System;",
      "App/Cart.cs": "using System; using System; class Cart { }",
    };
    expect(verdictOn(files, { "App/Usings.cs": null })).toEqual(["refused", "duplicate-directive Cart.cs System"]);
  });

  test("a file with code may not go", () => {
    expect(verdictOn(CLOCK, { "App/Clock.cs": null })).toEqual(["refused", "changes-code Clock.cs"]);
  });

  test("a file may move within its project, with its `file` types, but not to another", () => {
    const files = { "App/A.cs": "file class Own { } class A { object o = new Own(); }" };
    const moveTo = (name) => verdictOn(files, {}, { moves: [{ from: at("App/A.cs"), to: at(name) }] });
    expect(moveTo("App/Deep/B.cs")).toEqual(["safe"]);
    expect(moveTo("Core/A.cs")).toEqual(["refused", "changes-build A.cs"]);
  });

  test("a file that does not parse cannot vouch for a global using", () => {
    expect(verdictOn({ "App/A.cs": "class A {" }, { "App/Usings.cs": "global using System;" })).toEqual([
      "unproven",
      "unreadable A.cs",
    ]);
  });

  test("code that leaves for a new file is followed there", () => {
    const [head, cart, id] = ["using System;\n", "class Cart { Id id; }\n", "class Id { Guid value; }\n"];
    const start = head.length + cart.length;
    const takenFrom = { path: at("App/Cart.cs"), spans: [{ start, end: start + id.length, offset: 0 }] };
    const split = (text) =>
      verdictOn(
        { "App/Cart.cs": head + cart + id },
        { "App/Cart.cs": cart },
        { creates: [{ path: at("App/Id.cs"), text, takenFrom }] },
      );
    expect(split(head + id)).toEqual(["safe"]);
    expect(split(id)).toEqual(["refused", "rebinds Cart.cs Guid"]);
  });

  test("a change set that contradicts the files is an error", () => {
    expect(() => verdictOn(CLOCK, {}, { creates: [{ path: at("App/Clock.cs"), text: "" }] })).toThrow("exists");
    expect(() => verdictOn(CLOCK, {}, { deletes: [at("App/None.cs")] })).toThrow("no such file");
  });
});

describe("with a rename", () => {
  const invoice = (namespace, name = "Invoice") =>
    `namespace ${namespace}; public class ${name} { public ${name}() { } }`;
  const FILES = {
    "Core/Invoice.cs": invoice("Shop.Billing"),
    "App/Use.cs":
      "using All = System.Collections.Generic.List<Shop.Billing.Invoice>; class Use { Shop.Billing.Invoice one; All all; }",
  };
  const PAYMENTS = namespaceRename("Shop.Billing", "Shop.Payments");
  const everywhere = (from, to, files = FILES) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll(from, to)]));

  test("names are compared through it", () => {
    expect(verdictOn(FILES, everywhere("Billing", "Payments"), PAYMENTS)).toEqual(["safe"]);
    expect(
      verdictOn(FILES, everywhere("Invoice", "Bill"), typeRename("Shop.Billing.Invoice", "Shop.Billing.Bill")),
    ).toEqual(["safe"]);
  });

  test("the same edits without it are refused", () => {
    expect(verdictOn(FILES, everywhere("Billing", "Payments"))[0]).toBe("refused");
  });

  test("a use in another project that was left behind is found", () => {
    const verdict = verdictOn(FILES, { "Core/Invoice.cs": invoice("Shop.Payments") }, PAYMENTS);
    expect(verdict).toContain("rebinds Use.cs Billing");
  });

  test("a declaration must get the name that was asked for, and so must its constructor", () => {
    const files = { "Core/Invoice.cs": invoice("Shop.Billing") };
    expect(verdictOn(files, everywhere("Billing", "Other", files), PAYMENTS)).toEqual([
      "refused",
      "changes-code Invoice.cs Invoice",
    ]);
    const bill = typeRename("Shop.Billing.Invoice", "Shop.Billing.Bill");
    expect(verdictOn(files, everywhere("class Invoice", "class Bill", files), bill)[1]).toBe(
      "changes-code Invoice.cs Invoice",
    );
  });

  test("an alias that comes to stand for other type arguments is refused", () => {
    const texts = everywhere("Billing", "Payments");
    texts["App/Use.cs"] = texts["App/Use.cs"].replace("<Shop.Payments.Invoice>", "<object>");
    expect(verdictOn(FILES, texts, PAYMENTS)).toEqual(["refused", "rebinds Use.cs All"]);
  });

  test("a bystander whose name is captured is found", () => {
    const files = {
      "Core/A.cs": invoice("Shop.Util"),
      "App/Cart.cs": "using System; namespace Shop; class Cart { int n = Math.Abs(1); }",
    };
    const texts = { "Core/A.cs": invoice("Shop.Math") };
    const rename = namespaceRename("Shop.Util", "Shop.Math");
    expect(verdictOn(files, texts, rename)).toEqual(["refused", "rebinds Cart.cs Math"]);
    texts["App/Cart.cs"] = files["App/Cart.cs"].replace("Math", "System.Math");
    expect(verdictOn(files, texts, rename)).toEqual(["safe"]);
  });

  test("so is one that sees the change only through a global alias", () => {
    const files = {
      "Core/A.cs": invoice("Shop.Billing"),
      "App/G.cs": "global using B = Shop.Billing.Invoice;",
      "App/U.cs": "class U { B b; }",
    };
    expect(verdictOn(files, { "Core/A.cs": invoice("Shop.Payments") }, PAYMENTS)).toContain("rebinds U.cs B");
  });

  test.each([
    ["a class", "namespace Shop.Payments; public class Invoice { }"],
    ["a namespace", "namespace Shop.Payments.Invoice; public class Line { }"],
  ])("%s that has the new name already is a collision", (_, other) => {
    const files = { "Core/Invoice.cs": invoice("Shop.Billing"), "Core/Other.cs": other };
    expect(verdictOn(files, { "Core/Invoice.cs": invoice("Shop.Payments") }, PAYMENTS)).toContain(
      "collision Invoice.cs Invoice",
    );
  });

  test("two partial classes may not fuse", () => {
    const part = (namespace) => `namespace ${namespace}; public partial class Invoice { }`;
    const files = { "Core/A.cs": part("Shop.Billing"), "Core/B.cs": part("Shop.Payments") };
    expect(verdictOn(files, { "Core/A.cs": part("Shop.Payments") }, PAYMENTS)).toContain("collision A.cs Invoice");
  });

  describe("an extension that a merge brings into reach", () => {
    const numbers = (namespace) =>
      `namespace ${namespace}; public static class Numbers { public static int Show(this int n) => 1; }`;
    const use = (call) => `using Shop.Core; class Use { int n = ${call}; }`;
    const files = {
      "Core/Objects.cs":
        "namespace Shop.Core; public static class Objects { public static int Show(this object o) => 0; }",
      "Core/Numbers.cs": numbers("Shop.Jobs"),
      "App/Use.cs": use("5.Show()"),
    };
    const merged = (call) =>
      verdictOn(
        files,
        { "Core/Numbers.cs": numbers("Shop.Core"), ...(call && { "App/Use.cs": use(call) }) },
        namespaceRename("Shop.Jobs", "Shop.Core"),
      );

    test("takes a call over", () => expect(merged()[1]).toMatch(/rebinds? Use.cs Show/));
    test("does not, once the call is static", () => expect(merged("Objects.Show(5)")).toEqual(["safe"]));
    test("unless it is made on the wrong class", () =>
      expect(merged("Numbers.Show(5)")).toEqual(["refused", "may-rebind Use.cs Show"]));
  });

  test("a string may follow it, and change in nothing else", () => {
    const typed = (namespace, text) => `namespace ${namespace}; class Invoice { string type = "${text}"; }`;
    const files = { "Core/A.cs": typed("Shop.Billing", "Shop.Billing.Invoice, Core") };
    const withText = (text) => verdictOn(files, { "Core/A.cs": typed("Shop.Payments", text) }, PAYMENTS);
    expect(withText("Shop.Payments.Invoice, Core")).toEqual(["safe"]);
    expect(withText("Shop.Payments.Invoice, App")).toEqual(["refused", "changes-code A.cs"]);
  });
});
