import { charge } from 'stagecraft/helpers';

export interface Request {
  path: string;
  country: string;
  status: number;
}

/** Decodes one line of the access log. It takes 5 µs. */
export function parse(line: string): Request {
  charge('parse', 5);
  const [path, country, status] = line.split(',');
  return { path, country, status: Number(status) };
}
