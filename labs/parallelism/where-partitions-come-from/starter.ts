export const answers = {
  numbers: null,
  today: null,
  yesterday: null,
  tests: null,
  both: null,
  hits: null,
};
