export const answers = {
  young: 4,
  full: 4,
  left: 1426,
  share: 'Over 30%',
  cause: 'Live objects fill the old generation',
};
