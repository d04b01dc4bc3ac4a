export const answers = {
  aContents: null,
  bCount: null,
  shuffles: null,
  cKeepsNeighbours: null,
  dCount: null,
  dIsEven: null,
};
