export const answers = {
  hash: 240,
  consolidated: 80,
  writer: 'groupByKey',
  kept: 36,
  buffers: 640,
};
