import { dumpTree, NodeKind, parse, parseCrefs, triviaBefore } from "../../src/syntax";

test("names are the identifiers' values", () => {
  const tree = parse("@if = \\u0061b + a\u200db + é + var;");
  expect([...tree.identifierNames()]).toEqual(["if", "ab", "é", "var"]);
  expect([tree.isEscaped(0), tree.isEscaped(8)]).toEqual([true, false]);
});

test("a tree outlives later parses", () => {
  const tree = parse("class First { }");
  parse(Array.from({ length: 30_000 }, (_, index) => `int name${index};`).join(""));
  expect(dumpTree(tree)).toBe("(CompilationUnit (Class 'First'))");
});

test("an offset leads to its token and its node", () => {
  const tree = parse("x = a.b + new int[2, 3];");
  const owner = (offset) => NodeKind[tree.kind(tree.owner(tree.tokenAt(offset)))];
  expect([2, 4, 5, 7].map(owner)).toEqual(["Assignment", "IdentifierName", "MemberAccess", "Binary"]);
  expect(tree.rank(tree.owner(tree.tokenAt(17)))).toBe(2);
});

test("trivia comes in pieces", () => {
  const tree = parse("/// a\r\n//// b\n/** c */ /**/\n#if A\n don't\n  #endif\n");
  expect(triviaBefore(tree, 0).map(({ kind, start, end }) => `${kind}:${tree.text.slice(start, end)}`)).toEqual([
    ...["doc-line:/// a", "newline:\r\n", "line-comment://// b", "newline:\n"],
    ...["doc-block:/** c */", "whitespace: ", "block-comment:/**/", "newline:\n"],
    ...["directive:#if A", "newline:\n", "disabled: don't\n", "whitespace:  ", "directive:#endif", "newline:\n"],
  ]);
});

describe("crefs", () => {
  const crefsOf = (comment) => {
    const { tree, crefs } = parseCrefs(parse(`${comment}\nclass C { }`));
    return crefs.map(({ node }) => dumpTree(tree, node));
  };

  test.each([
    ["A.B", "(Cref (QualifiedName A B))"],
    ["global::A", "(Cref (AliasQualifiedName 'global' A))"],
    [
      "A{T}.M(ref T, B&lt;int&gt;[])",
      "(Cref (QualifiedName (GenericName 'A' T) M) (ParameterList (Parameter T) (Parameter (ArrayType (GenericName 'B' int) (ArrayRank '[')))))",
    ],
    ["string.Empty", "(Cref (QualifiedName string Empty))"],
    ["A.this[int]", "(Cref (CrefOperator 'this' A) (ParameterList (Parameter int)))"],
    ["operator +", "(Cref (CrefOperator '+'))"],
    [
      "A.implicit operator B(A)",
      "(Cref (CrefOperator 'implicit' A (CrefConversionType B)) (ParameterList (Parameter A)))",
    ],
    [
      "E.extension(A).M(B)",
      "(Cref (QualifiedName E extension) (ParameterList (Parameter A)) (CrefExtensionMember M (ParameterList (Parameter B))))",
    ],
  ])("%s", (cref, expected) => {
    expect(crefsOf(`/// <see cref="${cref}"/>`)).toEqual([expected]);
  });

  test("only well-formed attributes of documentation count", () => {
    const comment = `// <see cref="No"/>
      /// cref="No" <!-- <see cref="No"/> --> <![CDATA[ <see cref="No"/> ]]> <see cref="T:No"/> <see cref="A::No"/> <see cref="No("/>
      /// <see cref=""/> <see xcref="No" cref = 'A'/> <see
      /// cref="B"/>
      /** <see
       * cref="C"/> */`;
    expect(crefsOf(comment)).toEqual(["(Cref A)", "(Cref B)", "(Cref C)"]);
  });

  test("have true offsets, and know the token that they precede", () => {
    const file = parse('class C {\n/// <see cref="A&lt;T&gt;.Name"/>\nint x; }');
    const { tree, crefs } = parseCrefs(file);
    expect(tree.nodeText(crefs[0].node)).toBe("A&lt;T&gt;.Name");
    expect(tree.tokenStart(tree.lastToken(crefs[0].node))).toBe(file.text.indexOf("Name"));
    expect(file.tokenText(crefs[0].precedes)).toBe("int");
  });
});
