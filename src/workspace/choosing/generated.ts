import path from "node:path";

/** Roslyn's rules: `generated_code` if it is set, else the file's name or a comment before its first token. */
export function isGenerated(file: string, text: string, generatedCode: boolean | undefined): boolean {
  return generatedCode ?? (GENERATED_NAME.test(path.basename(file)) || hasGeneratedHeader(text));
}

const GENERATED_NAME = /^TemporaryGeneratedFile_|\.(designer|generated|g|g\.i)\.[^.]+$/i;

function hasGeneratedHeader(text: string): boolean {
  const trivia = /\s*(?:#.*|(\/\/.*|\/\*[^]*?\*\/))/y;
  for (let match = trivia.exec(text); match; match = trivia.exec(text)) {
    const comment = match[1] ?? "";
    const isDocumentation = /^(\/\/\/(?!\/)|\/\*\*(?![*/]))/.test(comment);
    if (!isDocumentation && /<auto-?generated/.test(comment)) return true;
  }
  return false;
}
