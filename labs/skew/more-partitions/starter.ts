export const answers = {
  shops4: null,
  shops8: null,
  shops7: null,
  users4: null,
  users100: null,
};
