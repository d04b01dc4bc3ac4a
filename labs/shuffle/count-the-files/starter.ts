export const answers = {
  hash: null,
  consolidated: null,
  writer: null,
  kept: null,
  buffers: null,
};
