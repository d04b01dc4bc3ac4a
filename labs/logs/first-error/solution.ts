export const answers = {
  executor: 4,
  error: 'Out of heap memory',
  task: 24,
};
