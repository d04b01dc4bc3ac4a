/**
 * The types of generated records, and values of them as JSON. A kind is a name, an array of kinds for a tuple,
 * or `{ a, b }` for a case class. 'opaque' is a value that the two sides hold in different types, such as a
 * group or an Option: it can be carried along and shown, but is never a key.
 */

const WORDS = [
  '',
  'a',
  'b',
  'Aa',
  'BB',
  'spark',
  'Spark',
  'a b',
  'é',
  'ß',
  '中文',
  '数据',
  '分区',
  '😀',
  '🚀x',
  '～',
  'polygenelubricants',
];
const DOUBLES = [
  '0.5',
  '-0.5',
  '1.25',
  '0.1',
  '-2.7',
  '3.141592653589793',
  '1e-7',
  '0.00125',
  '12345678.9',
  '1e300',
  'Infinity',
  '-Infinity',
];
const LONGS = ['2147483648', '-2147483649', '4294967296', '4294967297', '1700000000000', '-9007199254740991'];
const BIGINTS = [
  '0',
  '1',
  '-1',
  '-7',
  '42',
  '9223372036854775807',
  '-9223372036854775808',
  '9007199254740993',
];

const SCALARS = {
  int: (random) =>
    random.chance(0.85)
      ? random.int(-12, 40)
      : random.pick([2 ** 31 - 1, -(2 ** 31), 65536, random.int(-1e9, 1e9)]),
  long: (random) => (random.chance(0.5) ? { long: random.pick(LONGS) } : { bigint: random.pick(BIGINTS) }),
  double: (random) => ({
    double: random.chance(0.6) ? random.pick(DOUBLES) : `${random.int(-99, 99)}.${random.int(1, 9)}`,
  }),
  string: (random) => (random.chance(0.7) ? random.pick(WORDS) : `${random.pick(WORDS)}${random.int(0, 99)}`),
  boolean: (random) => random.chance(0.5),
  nullable: (random) => (random.chance(0.3) ? null : random.pick(WORDS)),
};

export function randomKind(random, depth = 0) {
  const inner = () => randomKind(random, depth + 1);
  if (depth > 1 || random.chance(0.75)) return random.pick(['int', 'int', 'string', ...Object.keys(SCALARS)]);
  return random.pick([
    () => [inner(), inner()],
    () => [inner(), inner(), inner()],
    () => ({ a: inner(), b: inner() }),
  ])();
}

export function randomValue(random, kind) {
  if (typeof kind === 'string') return SCALARS[kind](random);
  if (Array.isArray(kind)) return kind.map((part) => randomValue(random, part));
  return { a: randomValue(random, kind.a), b: randomValue(random, kind.b) };
}

export const isPair = (kind) => Array.isArray(kind) && kind.length === 2;
export const isKey = (kind) => !JSON.stringify(kind).includes('opaque');
export const isOrdered = (kind) => !/opaque|nullable|\{/.test(JSON.stringify(kind));
export const sameKind = (a, b) => JSON.stringify(a) === JSON.stringify(b);

export function orderedKind(random) {
  const kind = randomKind(random);
  return isOrdered(kind) ? kind : orderedKind(random);
}
