// Mistake: expects a partition for each block of a gzip file.
// Fails: Partitions of yesterday (400 MiB of gzip)?
export const answers = {
  numbers: 8,
  today: 6,
  yesterday: 4,
  tests: 2,
  both: 10,
  hits: 10,
};
