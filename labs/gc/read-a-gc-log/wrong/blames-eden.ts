// Mistake: sees many collections, and blames eden.
// Fails: What is wrong?
export const answers = {
  young: 4,
  full: 4,
  left: 1426,
  share: 'Over 30%',
  cause: 'Eden is too small',
};
