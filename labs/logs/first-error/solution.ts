export const answers = {
  executor: 2,
  error: 'Out of heap memory',
  task: 24,
};
