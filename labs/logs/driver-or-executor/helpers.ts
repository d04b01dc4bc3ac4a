import { logWarning } from 'stagecraft/helpers';

export interface Payment {
  shop: string;
  cents: number;
}

/** Reads a line such as `500123,shop-7,1250`. */
export function parsePayment(line: string): Payment {
  const [, shop, amount] = line.split(',');
  if (/^\d+$/.test(amount))
    return { shop, cents: Number(amount) };
  logWarning('PaymentParser', `Cannot read: ${line}`);
  throw new Error('Malformed payment');
}
