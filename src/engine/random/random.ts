import { finish, mix } from '../values/murmur3';

/** java.util.Random's way of making numbers from a source of bits. */
export abstract class Random {
  protected abstract next(bits: number): number;

  nextDouble(): number {
    return (this.next(26) * 2 ** 27 + this.next(27)) / 2 ** 53;
  }

  nextInt(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor(this.next(31) / (2 ** 31 / bound));
    for (;;) {
      const drawn = this.next(31);
      const remainder = drawn % bound;
      if (drawn - remainder + bound <= 2 ** 31) return remainder;
    }
  }

  nextLong(): bigint {
    return BigInt.asIntN(64, (BigInt(this.next(32)) << 32n) + BigInt(this.next(32)));
  }
}

const MULTIPLIER = 0x5deece66dn;

/** java.util.Random: a 48-bit linear congruential generator. */
export class JavaRandom extends Random {
  private state: bigint;

  constructor(seed: number | bigint) {
    super();
    this.state = BigInt.asUintN(48, BigInt(seed) ^ MULTIPLIER);
  }

  protected next(bits: number): number {
    this.state = BigInt.asUintN(48, this.state * MULTIPLIER + 11n);
    return Number(this.state >> BigInt(48 - bits)) | 0;
  }
}

/** Spark's XORShiftRandom. The 64-bit state is held in two halves, as bigints are too slow per record. */
export class XorShiftRandom extends Random {
  private high: number;
  private low: number;

  constructor(seed: number | bigint) {
    super();
    const bytes = new DataView(new ArrayBuffer(8));
    bytes.setBigInt64(0, BigInt(seed));
    const hash = (start: number): number =>
      finish(mix(mix(start, bytes.getInt32(0, true)), bytes.getInt32(4, true)), 8);
    this.low = hash(0x3c074a61);
    this.high = hash(this.low);
  }

  protected next(bits: number): number {
    let high = this.high ^ ((this.high << 21) | (this.low >>> 11));
    let low = this.low ^ (this.low << 21) ^ (high >>> 3);
    high ^= (high << 4) | (low >>> 28);
    low ^= low << 4;
    this.high = high;
    this.low = low;
    return low & (-1 >>> (32 - bits));
  }
}

/** Scala's `byteswap32`, which Spark uses to spread small seeds. */
export function byteswap32(value: number): number {
  const x = Math.imul(value, 0x9e3775cd);
  return Math.imul((x << 24) | ((x & 0xff00) << 8) | ((x >>> 8) & 0xff00) | (x >>> 24), 0x9e3775cd);
}
