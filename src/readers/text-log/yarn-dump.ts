/** The frame that `yarn logs` puts around each file of each container. */

const CONTAINER = /^Container: (\S{1,200}) on (\S{1,300}?)(?:[_:]\d+)?\s*$/;
const FRAME =
  /^(LogAggregationType:|LogLastModifiedTime:|Log ?Upload ?Time:|LogLength:|Log ?Contents:|End of LogType:|={10,}\s*$|\*{10,}\s*$)/;
/** YARN's own files. The launch script also has the container's whole environment. */
const NOT_A_LOG = /^(launch_container\.|directory\.info|prelaunch\.out|container-localizer-syslog)/;

export type Frame = { container: string; host: string } | { logType: string; isLog: boolean } | 'rule';

export const isContainerLine = (text: string): boolean => CONTAINER.test(text);

export function frameOf(text: string, inDump: boolean): Frame | undefined {
  const [, container, host] = CONTAINER.exec(text) ?? [];
  if (container) return { container, host };
  if (!inDump) return undefined;
  if (!text.startsWith('LogType:')) return FRAME.test(text) ? 'rule' : undefined;
  const logType = text.slice('LogType:'.length, 100).trim();
  return { logType, isLog: !NOT_A_LOG.test(logType) };
}
