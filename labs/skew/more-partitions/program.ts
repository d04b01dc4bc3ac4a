import type { SparkContext } from 'spark';

export default function job(sc: SparkContext) {
  // Shops 0, 4, 8, 12, 16 and 20 have 10 sales each.
  const shops = sc.range(0, 60).map((n) => [4 * (n % 6), n]);
  shops.groupByKey(4).count();
  shops.groupByKey(8).count();
  shops.groupByKey(7).count();

  // User 0 has 40 clicks, and users 1 to 20 have one each.
  const users = sc
    .range(0, 60)
    .map((n) => [Math.max(0, n - 39), n]);
  users.groupByKey(4).count();
  users.groupByKey(100).count();
}
