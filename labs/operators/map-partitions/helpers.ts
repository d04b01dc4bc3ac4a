import { NotSerializable } from 'spark';
import { charge } from 'stagecraft/helpers';

/** Tells the browser from a log line. Making one compiles its rules, which takes 2 ms. */
export class AgentParser extends NotSerializable {
  constructor() {
    super();
    charge('new AgentParser', 2000, { setUp: true });
  }

  /** It takes 2 µs. */
  browser(line: string): string {
    charge('browser', 2);
    return line.split(',')[1].split('/')[0];
  }
}
