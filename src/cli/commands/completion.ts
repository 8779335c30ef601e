import { UsageError } from "../../run/errors/usage-error";
import { COMMON_FLAGS, spellingsOf } from "../arguments";
import { defineCommand, EXIT_FINE } from "../command";
import { COMMANDS, DEFAULT_COMMAND } from "../commands";
import { TEXTS } from "../flag";

/** Each script passes on the words typed so far, and falls back on file names when it is offered nothing. */
const SCRIPTS = new Map([
  [
    "bash",
    `_sharpshift() {
  local IFS=$'\\n' typed=("\${COMP_WORDS[@]:1:COMP_CWORD}")
  COMPREPLY=($(sharpshift completion "\${typed[@]/#/--word=:}" 2>/dev/null))
}
complete -o bashdefault -o default -F _sharpshift sharpshift
`,
  ],
  [
    "zsh",
    `#compdef sharpshift
_sharpshift() {
  local -a typed offers
  typed=("\${(@)words[2,CURRENT]}")
  offers=(\${(f)"$(sharpshift completion "\${typed[@]/#/--word=:}" 2>/dev/null)"})
  compadd -a offers || _files
}
compdef _sharpshift sharpshift
`,
  ],
  [
    "fish",
    `function __sharpshift_offers
  set -l typed (commandline -opc)
  set -e typed[1]
  set -l last (commandline -ct)
  sharpshift completion --word=:$typed "--word=:$last" 2>/dev/null
end
complete -c sharpshift -a '(__sharpshift_offers)'
`,
  ],
]);

export const command = defineCommand({
  // Each word comes behind a colon, so that an empty one is still a value.
  flags: { word: TEXTS },
  examples: [["source <(sharpshift completion bash)", "Complete flags and transforms in this shell"]],
  async run([shell], flags, { stdout }) {
    if (flags.word) {
      for (const offer of await completions(flags.word.map((word) => word.slice(1)))) stdout.write(`${offer}\n`);
      return EXIT_FINE;
    }
    const script = SCRIPTS.get(shell);
    if (!script) throw new UsageError(`completion takes the name of a shell: ${[...SCRIPTS.keys()].join(", ")}.`);
    stdout.write(script);
    return EXIT_FINE;
  },
});

/** `--flag=value` comes as one word, but from bash as three. */
async function completions(typed: readonly string[]): Promise<string[]> {
  const [, flag, value] = /^(--[\w-]+)=(.*)/.exec(typed.at(-1)!) ?? [];
  if (flag) return (await completions([...typed.slice(0, -1), flag, value])).map((offer) => `${flag}=${offer}`);
  const words = [...typed.filter((word) => word !== "="), ...(typed.at(-1) === "=" ? [""] : [])];
  return (await offersAfter(words)).filter((offer) => offer.startsWith(words.at(-1)!));
}

async function offersAfter(words: readonly string[]): Promise<readonly string[]> {
  const { command } = await (COMMANDS.get(words[0]) ?? DEFAULT_COMMAND).load();
  const flags = spellingsOf({ ...command.flags, ...COMMON_FLAGS });
  const [previous, last] = [words.at(-2) ?? "", words.at(-1)!];
  if (previous === "completion") return [...SCRIPTS.keys()];
  const owner = flags.get(previous);
  if (owner?.type === "string") return owner.choices ?? owner.offers?.() ?? [];
  if (last.startsWith("-")) return [...flags].filter(([, flag]) => flag.describe).map(([spelling]) => spelling);
  return words.length === 1 && last !== "" ? [...COMMANDS.keys()] : [];
}
