export const answers = {
  reserved: 300,
  unified: 4735,
  user: 3157,
  protected: 1894,
  overhead: 819,
  container: 9216,
};
