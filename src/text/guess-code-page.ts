import { characterPattern, WESTERN } from "./code-pages";

/** Costs are about the bits that it takes to say a thing: the cheapest reading of a text is the likeliest. */
interface Candidate {
  readonly codePage: number;
  /** For choosing it at all, so that a sign or two in Western text do not pass for an ideograph. */
  readonly entry: number;
  /** By the bytes of a character. The first match counts. */
  readonly costs: readonly (readonly [RegExp, number])[];
}

const CANDIDATES: readonly Candidate[] = [
  {
    codePage: WESTERN,
    entry: 0,
    costs: [
      [/[\xdf-\xff]/, 5], // Small letters
      [/[\xc0-\xde]/, 7], // Capitals
      [/[\x80\x85\x91-\x97\xa0\xa3\xa7\xa9\xab\xae\xb0\xb5\xb7\xbb]/, 8], // Common signs
      [/./, 12],
    ],
  },
  {
    codePage: 1251,
    entry: 6,
    costs: [
      [/[\xe0-\xff]/, 5], // Small letters
      [/[\xc0-\xdf]/, 7], // Capitals
      [/[\x85\x96\x97\xab\xb3\xb8-\xbb\xbf]/, 8], // Common signs, and rarer letters
      [/./, 12],
    ],
  },
  {
    codePage: 932,
    entry: 6,
    costs: [
      [/^[\x81-\x83]./, 8], // Punctuation and kana
      [/^[\x88-\x98]./, 13], // Common kanji
      [/^[\xa1-\xdf]$/, 8], // Half-width kana
    ],
  },
  {
    codePage: 936,
    entry: 6,
    costs: [
      [/^[\xa1\xa3][\xa1-\xfe]/, 10], // Punctuation
      [/^[\xa4\xa5\xb0-\xd7][\xa1-\xfe]/, 12], // Kana, and common hanzi
    ],
  },
  { codePage: 949, entry: 8, costs: [[/^[\xb0-\xc8][\xa1-\xfe]/, 11]] }, // Hangul
  {
    codePage: 950,
    entry: 6,
    costs: [
      [/^\xa1./, 10], // Punctuation
      [/^[\xa4-\xc6]./, 12.5], // Common hanzi
    ],
  },
];

const RARE_PAIR = 19;
const STRAY_BYTE = 30;
/** The ASCII bytes that one reading takes for letters and signs, and another for the ends of its characters. */
const POSSIBLE_TRAIL = /[\x40-\x7e]/g;
const POSSIBLE_TRAIL_COST = 5;
/** Accented letters stand among plain ones. Those of other scripts stand among their own. */
const ODD_NEIGHBOUR = 3;
const BROKEN_LITERAL = 24;
/** A reading that wins by less is in doubt. */
const CLEAR_MARGIN = 8;
const MAX_LINES = 200;
const MAX_LINE_LENGTH = 1000;

/** A rough match, which is enough to weigh a reading. */
const COMMENT_OR_LITERAL =
  /\/\/.*|\/\*[^]*?(?:\*\/|$)|#.*|@\$?"[^"]*(?:""[^"]*)*"|(["'])(?:(?!\1)[^\\\n]|\\["'\\0abefnrtuUvx]){0,1000}\1/g;

/**
 * The likeliest code page of source text that is not Unicode, given as one character for each byte. `rival` is one
 * that fits about as well, and would spell a name otherwise.
 */
export function guessCodePage(latin1: string): { codePage: number; rival?: number } {
  const lines = latin1
    .split(/[\r\n]/)
    .filter((line) => /[\x80-\xff]/.test(line))
    .slice(0, MAX_LINES)
    .map((line) => line.slice(0, MAX_LINE_LENGTH));
  const [best, next] = CANDIDATES.map((candidate) => ({
    codePage: candidate.codePage,
    cost: lines.reduce((sum, line) => sum + costOf(line, candidate), candidate.entry),
  })).sort((left, right) => left.cost - right.cost);
  const { codePage } = best;
  const isInDoubt = codePage !== WESTERN && next.cost - best.cost < CLEAR_MARGIN;
  return { codePage, rival: isInDoubt && hasForeignName(latin1, codePage) ? next.codePage : undefined };
}

function hasForeignName(latin1: string, codePage: number): boolean {
  return latin1.replace(characterPattern(codePage), "\xff").replace(COMMENT_OR_LITERAL, "").includes("\xff");
}

function costOf(line: string, { codePage, costs }: Candidate): number {
  const oddNeighbour = codePage === WESTERN ? /[\x80-\xff]/ : /[A-Za-z]/;
  let cost = 0;
  let previousEnd = 0;
  const ascii = line.replace(characterPattern(codePage), (bytes, start: number) => {
    cost += costs.find(([pattern]) => pattern.test(bytes))?.[1] ?? (bytes.length > 1 ? RARE_PAIR : STRAY_BYTE);
    // The trail byte of the character before is no letter.
    const before = start > 0 && start === previousEnd ? "\xff" : line.charAt(start - 1);
    previousEnd = start + bytes.length;
    for (const neighbour of [before, line.charAt(previousEnd)]) if (oddNeighbour.test(neighbour)) cost += ODD_NEIGHBOUR;
    return "?";
  });
  cost += (ascii.match(POSSIBLE_TRAIL)?.length ?? 0) * POSSIBLE_TRAIL_COST;
  return cost + (hasBrokenLiteral(ascii) ? BROKEN_LITERAL : 0);
}

/** Decides where too few characters would leave it open: the wrong reading gains or loses a backslash or a brace. */
function hasBrokenLiteral(line: string): boolean {
  const isLopsided = (literal: string) => literal.split("{").length !== literal.split("}").length;
  const rest = line.replace(COMMENT_OR_LITERAL, (found, _quote, start: number) =>
    (line[start - 1] === "$" || found.startsWith("@$")) && isLopsided(found) ? '"' : "",
  );
  return /["'\\]/.test(rest);
}
