const symptom = (anchor: string): string => `/reference/symptoms/#${anchor}`;

/** Where the course explains each thing that a finding, an error or a piece of advice can be about. */
export const LESSONS = {
  skew: symptom('skew'),
  straggler: symptom('a-straggler'),
  idleCores: '/parallelism/where-partitions-come-from/',
  shuffleWidth: '/parallelism/reduce-side/',
  tinyTasks: symptom('tiny-tasks'),
  coalesce: '/parallelism/coalesce-trap/',
  smallFiles: '/parallelism/after-a-filter/',
  spill: symptom('spill'),
  gc: symptom('time-in-gc'),
  humongous: symptom('humongous-objects'),
  recomputation: symptom('recomputation'),
  cacheSize: symptom('a-cache-that-does-not-fit'),
  closures: symptom('large-closures'),
  notSerializable: symptom('task-not-serializable'),
  kryo: symptom('kryo-errors'),
  results: symptom('large-results'),
  locality: symptom('poor-locality'),
  sizing: symptom('too-much-or-too-little-memory'),
  outOfMemory: symptom('out-of-memory'),
  containerKilled: symptom('a-killed-container'),
  fetchFailure: symptom('fetch-failures'),
  broadcast: symptom('a-broadcast-that-fails'),
  failures: symptom('failed-tasks'),
};
