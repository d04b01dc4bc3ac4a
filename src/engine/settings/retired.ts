const UNIFIED =
  'Execution and storage now share one region: see spark.memory.fraction and spark.memory.storageFraction.';
const SORT_ONLY = 'Shuffles are always sort-based. stagecraft.shuffle.legacy shows the old forms.';
const renamed = (key: string): string => `Its name is now ${key}.`;

/** Keys that old advice still names, with what took their place. */
export const RETIRED: Readonly<Record<string, string>> = {
  'spark.storage.memoryFraction': UNIFIED,
  'spark.shuffle.memoryFraction': UNIFIED,
  'spark.storage.unrollFraction': UNIFIED,
  'spark.storage.safetyFraction': UNIFIED,
  'spark.shuffle.safetyFraction': UNIFIED,
  'spark.memory.useLegacyMode': UNIFIED,
  'spark.shuffle.manager': SORT_ONLY,
  'spark.shuffle.consolidateFiles': SORT_ONLY,
  'spark.shuffle.spill': 'A task always spills when it must.',
  'spark.shuffle.blockTransferService': 'Blocks always travel over Netty.',
  'spark.yarn.executor.memoryOverhead': renamed('spark.executor.memoryOverhead'),
  'spark.yarn.driver.memoryOverhead': renamed('spark.driver.memoryOverhead'),
  'spark.yarn.max.executor.failures': renamed('spark.executor.maxNumFailures'),
  'spark.kryoserializer.buffer.mb': renamed('spark.kryoserializer.buffer'),
  'spark.kryoserializer.buffer.max.mb': renamed('spark.kryoserializer.buffer.max'),
  'spark.shuffle.file.buffer.kb': renamed('spark.shuffle.file.buffer'),
  'spark.reducer.maxMbInFlight': renamed('spark.reducer.maxSizeInFlight'),
  'spark.akka.frameSize': renamed('spark.rpc.message.maxSize'),
  'spark.akka.timeout': renamed('spark.network.timeout'),
  'spark.closure.serializer': 'Closures always use Java serialization.',
  'spark.sql.tungsten.enabled': 'It is always on.',
  'spark.sql.adaptive.shuffle.targetPostShuffleInputSize': renamed(
    'spark.sql.adaptive.advisoryPartitionSizeInBytes',
  ),
  'spark.sql.adaptive.minNumPostShufflePartitions':
    'See spark.sql.adaptive.coalescePartitions.minPartitionSize.',
};
