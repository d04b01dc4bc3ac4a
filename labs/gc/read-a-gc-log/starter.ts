export const answers = {
  young: null,
  full: null,
  left: null,
  share: null,
  cause: null,
};
