import { FileModel } from "../../src/binding/file-model";
import { checkEdit } from "../../src/equivalence/check";
import { compile } from "../support/compilation";
import path from "node:path";

const DOCS = `<docs>
  <member name="Plain"><summary>See <see cref="System.Text.StringBuilder"/>, <see cref="T:Encoding"/>.</summary></member>
  <member name="Short"><summary>See <see cref="System.Lazy{StringBuilder}"/>.</summary></member>
  <member name="Nested"><include file="more.xml" path="*"/></member>
</docs>`;

test.each([
  ["docs.xml", "docs/member[@name='Plain']/*", "safe"],
  ["docs.xml", "/docs/member[@name='Short']/*", "refused"],
  ["../docs.xml", "docs/member[@name='Short']/*", "refused"],
  ["docs.xml", "docs/member[@name='Nested']/*", "unproven"],
  ["docs.xml", "//member[1]/*", "unproven"],
  ["gone.xml", "docs/*", "unproven"],
])("removing a using beside an include of %s at %s is %s", (file, xpath, status) => {
  const code = `/// <include file="${file}" path="${xpath}"/>\nclass Cart { }`;
  const text = `using System.Text;\n${code}`;
  const source = path.resolve("/Test/Orders/Cart.cs");
  const compilation = compile({ [source]: text, [path.resolve("/Test/docs.xml")]: DOCS }, { sources: [source] });
  const model = new FileModel({ path: source, text, compilations: [compilation] });
  expect(checkEdit(model, model.withText(code)).status).toBe(status);
});
