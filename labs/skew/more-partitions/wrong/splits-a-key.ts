// Mistake: expects a hot key to be shared out.
// Fails: users, in 100
export const answers = {
  shops4: 60,
  shops8: 30,
  shops7: 10,
  users4: 45,
  users100: 1,
};
