// Mistake: expects the second job to read the files again.
// Fails: How many tasks does the whole program run?
export const answers = {
  wide: 'reduceByKey',
  jobs: 2,
  firstJobStages: 2,
  firstJobTasks: 7,
  allTasks: 14,
};
