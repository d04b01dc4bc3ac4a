import type { DataRandom } from 'stagecraft/lab';

const WORDS =
  `the and a stage of light to curtain in actor scene rises on door line night crowd waits falls
  king speaks behind letter storm ghost enters quiet mask song bell shadow lantern exit fool crown`.split(
    /\s+/,
  );

/** A line of a made-up play: lower-case words with one space between them. */
export function playLine(random: DataRandom): string {
  return Array.from({ length: random.int(4, 9) }, () => random.popular(WORDS)).join(' ');
}
