// Mistake: expects coalesce to balance records.
// Fails: What are the partitions of a?
export const answers = {
  aContents: '[1, 2, 3, 4] [5, 6, 7, 8]',
  bCount: 3,
  shuffles: 'c and d',
  cKeepsNeighbours: 'no',
  dCount: 4,
  dIsEven: 'no',
};
