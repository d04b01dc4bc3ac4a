// Mistake: takes 60% of the whole heap.
// Fails: Unified memory, for execution and storage
export const answers = {
  reserved: 300,
  unified: 4915,
  user: 3157,
  protected: 1894,
  overhead: 819,
  container: 9216,
};
