export const answers = {
  numbers: 8,
  today: 6,
  yesterday: 1,
  tests: 2,
  both: 7,
  hits: 7,
};
