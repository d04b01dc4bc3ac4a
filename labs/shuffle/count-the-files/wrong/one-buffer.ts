// Mistake: counts one buffer for a task.
// Fails: KiB of file buffers in one map task of the groupByKey
export const answers = {
  hash: 240,
  consolidated: 80,
  writer: 'groupByKey',
  kept: 36,
  buffers: 32,
};
