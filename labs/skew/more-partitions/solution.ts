export const answers = {
  shops4: 60,
  shops8: 30,
  shops7: 10,
  users4: 45,
  users100: 40,
};
