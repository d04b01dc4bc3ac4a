export const answers = {
  executor: null,
  error: null,
  task: null,
};
