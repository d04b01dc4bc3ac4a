// Mistake: takes the stage with most tasks for the slowest.
// Fails: Which stage takes longest?
export const answers = {
  stage: 2,
  spread: 'Five times or more',
  records: 3486,
  cause: 'One task has more data',
};
