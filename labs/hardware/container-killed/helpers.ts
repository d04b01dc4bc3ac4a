import { charge, holdNative } from 'stagecraft/helpers';

/** A native image library. Each one holds 700 MiB outside the heap. */
export class Codec {
  constructor() {
    holdNative(700 * 2 ** 20);
  }

  /** It takes 5 µs. */
  thumbnail(line: string): string {
    charge('thumbnail', 5);
    const [name, width] = line.split(',');
    return `${name},${Math.round(Number(width) / 8)}`;
  }
}
