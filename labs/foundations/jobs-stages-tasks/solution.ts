export const answers = {
  wide: 'reduceByKey',
  jobs: 2,
  firstJobStages: 2,
  firstJobTasks: 7,
  allTasks: 10,
};
