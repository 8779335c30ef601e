import { basename } from "node:path";
import type { Edit } from "../../text";
import type { Mention } from "./dotted-text";
import type { Mentions } from "./mentions";

/** What a program, or its build, reads names from. */
const SETTINGS =
  /(\.(jsonc?|json5|config|xml|ya?ml|toml|ini|env|properties|settings|res[xw]|as[pcmah]x|master|svc|xsd|edmx|dbml|rdlc?|tt|ttinclude|asset|prefab|unity|uxml|tscn|editorconfig|globalconfig|runsettings|nlog|csx|cake|template|tf|tfvars|bicep)|^(PublicAPI|BannedSymbols)\b.*\.txt|^\.env\b.*|^licenses\.licx)$/i;
/** Their names are those of projects and packages. */
const LISTS_OF_ASSEMBLIES =
  /(\.(sln[xf]?|nuspec|DotSettings|user)|^(packages\.(lock\.json|config)|package(-lock)?\.json|nuget\.config|global\.json))$/i;
const BUILD_SCRIPTS =
  /[\\/]\.(github|vscode|azure|devcontainer|gitlab|config)[\\/]|(pipelines?|appveyor|\.travis|docfx|codecov)[^\\/]*\.(ya?ml|json)$/i;
/** Beside the names of projects and images, they hold a program's environment variables. */
const LAUNCHERS = /^(launchSettings\.json|(docker-)?compose\b.*\.ya?ml|Dockerfile.*)$/i;
const COMMENT = /<!--[^]*?-->|^[ \t]*(?:\/\/|#|;).*|(?<=,|\{)[ \t]*\/\/.*/gm;
const PROTO_NAMESPACE = /^[ \t]*option\s+csharp_namespace\s*=\s*"([^"]*)"/dgm;

/** The edits in a file that is neither code nor a project. Whatever needs the user's word is reported instead. */
export function editsInOtherFile(path: string, text: string, mentions: Mentions): Edit[] {
  const name = basename(path);
  if (LISTS_OF_ASSEMBLIES.test(name)) return [];
  const found = mentions.find(text);
  if (found.length === 0) return [];
  // A cref in a file that a comment includes is code like any other.
  const isCref = ({ start }: Mention) =>
    /\.xml$/i.test(name) && /\bcref\s*=\s*["'][^"']*$/.test(text.slice(Math.max(0, start - 300), start));
  const isRead = readerOf(path, text);
  const where = /\.cs$/i.test(name) ? "a file that no project compiles" : "a document or comment";
  mentions.list(
    path,
    found.filter((mention) => isRead(mention) === false),
    where,
  );
  return found
    .filter(isRead)
    .flatMap((mention) =>
      isCref(mention)
        ? mention
        : mentions.hold(path, text, mention, "a file that is read when it builds or runs", mention),
    );
}

/** Gives true for a name that a program reads, false for one that only people do, and undefined for one that is no type's. */
function readerOf(path: string, text: string): (mention: Mention) => boolean | undefined {
  const isWithin = (spans: readonly (readonly number[])[], { start }: Mention) =>
    spans.some(([from, to]) => from <= start && start < to);
  if (/\.proto$/i.test(path)) {
    // A `package` is part of the protocol, and must stay.
    const options = Array.from(text.matchAll(PROTO_NAMESPACE), ({ indices }) => indices?.[1] ?? []);
    return (mention) => isWithin(options, mention) || undefined;
  }
  if (LAUNCHERS.test(basename(path))) {
    return ({ start, known }) =>
      known.types.length > 0 || /(__|\w:)$/.test(text.slice(Math.max(0, start - 2), start)) || undefined;
  }
  if (!SETTINGS.test(basename(path)) || BUILD_SCRIPTS.test(path)) return () => false;
  const comments = Array.from(text.matchAll(COMMENT), ({ 0: comment, index }) => [index, index + comment.length]);
  return (mention) => !isWithin(comments, mention);
}
