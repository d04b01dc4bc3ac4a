/** Makes records from a key's number and a random one. `scala/Shapes.scala` makes the same. */

const COUNTRIES = ['DE', 'US', 'FR', 'BR', 'IN', 'JP', 'GB', 'ES'];
const PAGES = ['home', 'search', 'cart', 'checkout', 'help', 'account', 'offers'];

export function mix(n) {
  const a = Math.imul(n ^ (n >>> 16), 0x85ebca6b);
  const b = Math.imul(a ^ (a >>> 13), 0xc2b2ae35);
  return (b ^ (b >>> 16)) >>> 1;
}

class Order {
  constructor(id, customer, country, quantity, price) {
    Object.assign(this, { id, customer, country, quantity, price });
  }
}

class Visit {
  constructor(url, millis, bytes, ok) {
    Object.assign(this, { url, millis, bytes, ok });
  }
}

const price = (r) => (r % 9999) / 100 + 0.005;
const line = (r) =>
  `2026-01-${10 + (r % 19)} GET /${PAGES[r % 7]}/item/${r % 100000} 200 ${r % 5000} agent=browser-${r % 40}`;
const first = (a) => a;

export const SHAPES = {
  ints: { scala: '(Int, Int)', make: (k, r) => [k, r % 100000], merge: (a, b) => (a + b) % 100000 },
  words: { scala: '(String, Int)', make: (k) => [`word-${k}`, 1], merge: (a, b) => a + b },
  lines: { scala: '(String, String)', make: (k, r) => [`user-${k}`, line(r)], merge: first },
  tuples: {
    scala: '(String, (Int, Double))',
    make: (k, r) => [`sku-${k}`, [r % 1000, price(r)]],
    merge: (a, b) => [a[0] + b[0], a[1] + b[1]],
  },
  vectors: {
    scala: '(Int, Array[Double])',
    make: (k, r) => [k, Float64Array.from({ length: 24 }, (_, i) => price(mix(r + i)))],
    merge: first,
  },
  orders: {
    scala: '(Int, Order)',
    make: (k, r) => [k, new Order(5e9 + r, `customer-${r % 50000}`, COUNTRIES[r % 8], 1 + (r % 9), price(r))],
    merge: first,
  },
  visits: {
    scala: '(String, Visit)',
    make: (k, r) => [
      `visitor-${k}`,
      new Visit(`/${PAGES[r % 7]}/${r % 20000}`, r % 3000, 3e9 + (r % 900000), r % 20 > 0),
    ],
    merge: (a, b) => (a.millis > b.millis ? a : b),
  },
};
