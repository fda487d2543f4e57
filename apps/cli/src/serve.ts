import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import sirv from 'sirv';
import { type Flag, parseFlags, refusePositionals } from './flags.ts';
import { systemErrorSentence } from './system-errors.ts';
import { EXIT, type ExitCode, remark, writeError, writeOutput } from './terminal.ts';

/** The browser keeps the log by address, so the port stays the same from one run to the next. */
const USUAL_PORT = 8327;
const LOOPBACK = '127.0.0.1';

export const SERVE_FLAGS: readonly Flag[] = [
  {
    name: 'port',
    kind: 'number',
    range: [0, 65_535],
    whole: true,
    help: `instead of ${USUAL_PORT}; 0 takes any that is free`,
  },
];

export async function serveCommand(words: readonly string[]): Promise<ExitCode> {
  const line = parseFlags(words, SERVE_FLAGS);
  refusePositionals(line);
  // The build puts this module in dist/cli, and the page in dist/web.
  const folder = fileURLToPath(new URL('../web', import.meta.url));
  if (!existsSync(join(folder, 'index.html'))) {
    writeError(remark('The page has not been built. Run "npm run build".'));
    return EXIT.failed;
  }
  const setHeaders: NonNullable<Parameters<typeof sirv>[1]>['setHeaders'] = (response) => {
    response.setHeader('Cache-Control', 'no-cache');
    response.setHeader('X-Content-Type-Options', 'nosniff');
  };
  const server = createServer(sirv(folder, { etag: true, setHeaders }));
  const isChosen = line.values.has('port');
  const port = isChosen ? line.values.number('port') : USUAL_PORT;
  let refusal = await listen(server, port);
  if (refusal && !isChosen) {
    writeError(
      remark(`${refusal} Another port is used, and the browser keeps a separate log for each.`, `port ${port}`),
    );
    refusal = await listen(server, 0);
  }
  if (refusal) {
    writeError(remark(`${refusal} Choose another with --port.`, `port ${port}`));
    return EXIT.failed;
  }
  const interrupted = once(process, 'SIGINT');
  await writeOutput(`Earshot is at http://localhost:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`);
  await interrupted;
  server.close().closeAllConnections();
  return EXIT.done;
}

/** Gives the reason if it cannot. */
async function listen(server: Server, port: number): Promise<string | undefined> {
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
    return undefined;
  } catch (error) {
    return systemErrorSentence(error) ?? String(error);
  }
}
