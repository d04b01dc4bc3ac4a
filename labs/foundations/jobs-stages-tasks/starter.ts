export const answers = {
  wide: null,
  jobs: null,
  firstJobStages: null,
  firstJobTasks: null,
  allTasks: null,
};
