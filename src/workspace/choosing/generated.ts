import { hasGeneratedName } from "../../equivalence/file-settings";

/** Roslyn's rules: `generated_code` if it is set, else the file's name or a comment before its first token. */
export function isGenerated(file: string, text: string, generatedCode: boolean | undefined): boolean {
  return generatedCode ?? (hasGeneratedName(file) || hasGeneratedHeader(text));
}

function hasGeneratedHeader(text: string): boolean {
  const trivia = /\s*(?:#.*|(\/\/.*|\/\*[^]*?\*\/))/y;
  for (let match = trivia.exec(text); match; match = trivia.exec(text)) {
    const comment = match[1] ?? "";
    const isDocumentation = /^(\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(comment);
    if (!isDocumentation && /<auto-?generated/.test(comment)) return true;
  }
  return false;
}
