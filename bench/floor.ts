// The least that any tool must do: read and tokenize every file of a list, on one thread.
import { readFileSync } from "node:fs";
import { lex, LexMode } from "../src/syntax/lexer/lexer";
import { decode } from "../src/text";

const paths: string[] = JSON.parse(readFileSync(process.argv[2], "utf8"));
const defines = new Set<string>();
for (const path of paths) lex(decode(readFileSync(path), path).text, defines, LexMode.Everything);
