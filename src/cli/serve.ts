import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, InvalidArgumentError } from 'commander';
import sirv from 'sirv';
import { print, UsageError } from './io';

const HOST = '127.0.0.1';

function parsePort(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new InvalidArgumentError('It must be a whole number from 0 to 65535.');
}

async function serve({ port }: { port: number }): Promise<void> {
  const site = join(fileURLToPath(import.meta.url), '../../site');
  if (!existsSync(join(site, '404.html')))
    throw new UsageError('The course is not built. Run npm run build first.');
  const notFound = readFileSync(join(site, '404.html'));
  const server = createServer(
    sirv(site, {
      etag: true,
      // Built assets have their content's hash in their name, so they never go stale.
      setHeaders: (response, path) =>
        response.setHeader(
          'Cache-Control',
          path.startsWith('/_astro/') ? 'max-age=31536000, immutable' : 'no-cache',
        ),
      onNoMatch: (_, response) =>
        void response.writeHead(404, { 'Content-Type': 'text/html; charset=utf-8' }).end(notFound),
    }),
  );
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new UsageError(
      `Cannot listen on port ${port}: ${code === 'EADDRINUSE' ? 'it is in use' : message}. Choose another with --port.`,
    );
  }
  print(`Stagecraft is at http://${HOST}:${(server.address() as AddressInfo).port}/`);
}

export function serveCommand(): Command {
  return new Command('serve')
    .description('serve the course to this machine')
    .option('--port <number>', 'the port; 0 picks a free one', parsePort, 4321)
    .action(serve);
}
