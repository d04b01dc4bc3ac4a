export const answers = {
  reserved: null,
  unified: null,
  user: null,
  protected: null,
  overhead: null,
  container: null,
};
