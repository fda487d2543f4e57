import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';

export const BUILT_PAGE = fileURLToPath(new URL('../../dist/web', import.meta.url));
/** Every test runs under a sub-path, as on GitHub Pages. */
const SUB_PATH = '/radio/earshot/';

export interface Site {
  readonly url: string;
  close(): void;
}

/** A plain static host. Port 0 takes any that is free. */
export async function serveFolder(folder: string, port = 0): Promise<Site> {
  const serveFile = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    const path = request.url ?? '';
    if (!path.startsWith(SUB_PATH)) return void response.writeHead(404).end();
    request.url = path.slice(SUB_PATH.length - 1);
    serveFile(request, response);
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${SUB_PATH}`,
    close: () => server.close().closeAllConnections(),
  };
}
