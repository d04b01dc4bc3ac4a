const WORDS = 624;
const TOP_BIT = 0x80000000;

/** The WELL19937c generator of Panneton, L'Ecuyer and Matsumoto, which drives sampling with replacement. */
export class Well19937c {
  private readonly pool = new Int32Array(WORDS);
  private index = 0;

  constructor(seed: bigint) {
    this.pool[0] = Number(BigInt.asIntN(32, seed >> 32n));
    this.pool[1] = Number(BigInt.asIntN(32, seed));
    for (let i = 2; i < WORDS; i++) {
      const earlier = this.pool[i - 2];
      this.pool[i] = Math.imul(1812433253, earlier ^ (earlier >> 30)) + i;
    }
  }

  nextDouble(): number {
    return ((this.nextWord() >>> 6) * 2 ** 26 + (this.nextWord() >>> 6)) / 2 ** 52;
  }

  private nextWord(): number {
    const { pool, index } = this;
    const at = (offset: number): number => (index + offset + WORDS) % WORDS;
    const [here, a, b, c] = [pool[index], pool[at(70)], pool[at(179)], pool[at(449)]];
    const carried = (pool[at(-1)] & TOP_BIT) ^ (pool[at(-2)] & ~TOP_BIT);
    const first = here ^ (here << 25) ^ a ^ (a >>> 27);
    const second = (b >>> 9) ^ c ^ (c >>> 1);
    const both = first ^ second;
    let word = carried ^ first ^ (first << 9) ^ second ^ (second << 21) ^ both ^ (both >>> 21);
    pool[index] = both;
    pool[at(-1)] = word;
    pool[at(-2)] &= TOP_BIT;
    this.index = at(-1);
    word ^= (word << 7) & 0xe46e1700;
    return word ^ ((word << 15) & 0x9b868000);
  }
}
