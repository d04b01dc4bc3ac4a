import { NotSerializable } from 'spark';
import {
  charge,
  perExecutor,
  writeRows,
} from 'stagecraft/helpers';

class Connection extends NotSerializable {
  /** A round trip takes 1 ms, for up to 100 rows. */
  insert(rows: string[]): void {
    if (rows.length > 100)
      throw new Error('A batch can have at most 100 rows.');
    charge('insert', 1000, { waits: true });
    writeRows('db:balances', rows);
  }
}

/** A new connection. The handshake takes 50 ms. */
export function connect(): Connection {
  charge('connect', 50_000, { waits: true, setUp: true });
  return new Connection();
}

/** This executor's shared connection, made on first use. */
export function pooled(): Connection {
  return perExecutor('connection', connect);
}
