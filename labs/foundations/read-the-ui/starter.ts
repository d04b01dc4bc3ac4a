export const answers = {
  stage: null,
  spread: null,
  records: null,
  cause: null,
};
