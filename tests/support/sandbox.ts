import { afterAll } from 'vitest';
import { createNodeSandbox } from '../../src/sandbox/node/host';

/** A sandbox for one test file, with shorthands for programs that are only a job's body. */
export function useSandbox() {
  const sandbox = createNodeSandbox();
  afterAll(() => sandbox.close());
  const imports =
    "import { HashPartitioner, NotSerializable, Partitioner, RangePartitioner, StorageLevel, TaskContext } from 'spark';";
  // The body starts on line 1, so that tests can count its lines.
  const run = (body, request = {}, options = {}) =>
    sandbox.run({ source: `${imports} export default function job(sc) { ${body} \n}`, ...request }, options);
  const result = async (body, request = {}) => {
    const outcome = await run(body, request);
    if (outcome.error) throw new Error(JSON.stringify(outcome.error));
    return outcome.result;
  };
  const error = async (body, request = {}, options = {}) => (await run(body, request, options)).error;
  return { sandbox, run, result, error };
}
