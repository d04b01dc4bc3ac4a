export const answers = {
  stage: 1,
  spread: 'Five times or more',
  records: 3486,
  cause: 'One task has more data',
};
