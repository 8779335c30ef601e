import { InputError } from "../../src/text";
import { mutate } from "./mutate";

export interface FuzzTarget {
  /** Valid inputs to mutate. Paths are relative to the repository, which is the working folder. */
  seeds(): Uint8Array[];
  /** Pieces worth inserting, as UTF-8 text or as bytes. */
  dictionary: (string | Uint8Array)[];
  /** Uses the input, and throws if anything is wrong. An InputError is a clean rejection, not a fault. */
  check(input: Buffer): void;
}

export interface FuzzRun {
  seed: number;
  count: number;
  /** Called before each input is checked. */
  onInput?: (index: number) => void;
}

/** Throws at the first fault, with the number of the input. Returns how many inputs were cleanly rejected. */
export function fuzz(target: FuzzTarget, { seed, count, onInput }: FuzzRun): number {
  const inputAt = mutatedInputs(target, seed);
  let rejected = 0;
  for (let index = 0; index < count; index++) {
    onInput?.(index);
    try {
      target.check(inputAt(index));
    } catch (cause) {
      if (!(cause instanceof InputError)) throw new Error(`input ${index} of seed ${seed}: ${cause}`, { cause });
      rejected++;
    }
  }
  return rejected;
}

/** Each input depends only on the seed and its own number, so one can be made again without those before it. */
export function mutatedInputs(target: FuzzTarget, seed: number): (index: number) => Buffer {
  const seeds = target.seeds();
  const dictionary = target.dictionary.map((piece) => Buffer.from(piece));
  return (index) => mutate(seeds, dictionary, Math.imul(seed, 0x9e3779b1) + index);
}
