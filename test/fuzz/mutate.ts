/** Gives a whole number below its argument. */
export type Random = (limit: number) => number;

const EDGE_VALUES = [0, 1, 0x7f, 0x80, 0xff, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff];

export function seededRandom(seed: number): Random {
  let state = seed | 0;
  return (limit) => {
    state = (state + 0x9e3779b9) | 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) % Math.max(limit, 1);
  };
}

/** One of the seeds with a few random changes. Half the inputs keep their length, as binary formats need to stay readable. */
export function mutate(seeds: Uint8Array[], dictionary: Uint8Array[], seed: number): Buffer {
  const random = seededRandom(seed);
  const keepsLength = random(2) === 0;
  let input: Buffer = Buffer.from(seeds[random(seeds.length)]);
  for (let changes = 1 + random(1 << random(5)); changes > 0; changes--) {
    const piece =
      dictionary.length > 0 && random(3) > 0 ? dictionary[random(dictionary.length)] : excerpt(seeds, random);
    if (keepsLength) overwrite(input, piece, random);
    else input = splice(input, piece, random);
  }
  return input;
}

function excerpt(seeds: Uint8Array[], random: Random): Uint8Array {
  const source = seeds[random(seeds.length)];
  const start = random(source.length);
  return source.subarray(start, start + 1 + random(1 << random(8)));
}

function overwrite(input: Buffer, piece: Uint8Array, random: Random): void {
  const position = random(input.length);
  const choice = random(8);
  if (choice === 0 && position + 4 <= input.length)
    input.writeUInt32LE(EDGE_VALUES[random(EDGE_VALUES.length)], position);
  else if (choice <= 2) input[position] ^= 1 << random(8);
  else if (choice === 3) input[position] = random(256);
  else Buffer.from(piece).copy(input, position);
}

function splice(input: Buffer, piece: Uint8Array, random: Random): Buffer {
  const start = random(input.length + 1);
  const choice = random(32);
  if (choice === 0) return input.subarray(0, start);
  // Many copies in a row reach the limits on nesting.
  const copies = choice === 1 ? 1 + random(2000) : choice < 12 ? 0 : 1;
  const removed = copies === 0 || random(2) === 0 ? 1 + random(1 << random(7)) : 0;
  return Buffer.concat([input.subarray(0, start), ...Array(copies).fill(piece), input.subarray(start + removed)]);
}
