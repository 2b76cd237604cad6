import { once } from 'node:events';
import { readdir, readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { InputError } from '../bindings/model/errors.js';
import { rangeProblems } from '../bindings/model/params.js';

export const PLANNER_FOLDER = fileURLToPath(new URL('../web/', import.meta.url));

const LOOPBACK = '127.0.0.1';

const MEDIA_TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.json': 'application/json',
  '.svg': 'image/svg+xml',
  '.txt': 'text/plain; charset=utf-8',
};

const LISTEN_CAUSES: Record<string, string> = {
  EADDRINUSE: 'is in use; choose another, or 0 for any free one',
  EACCES: 'needs privileges; choose one above 1023',
};

export interface StaticServer {
  url: string;
  close(): Promise<void>;
}

/** Each file under a folder by its URL path. Requests are looked up here, and never reach the file system. */
async function readFolder(folder: string): Promise<Map<string, Buffer>> {
  const files = new Map<string, Buffer>();
  for (const entry of await readdir(folder, { recursive: true, withFileTypes: true })) {
    const path = join(entry.parentPath, entry.name);
    if (entry.isFile()) files.set(encodeURI(`/${relative(folder, path).replaceAll(sep, '/')}`), await readFile(path));
  }
  return files;
}

/** Serves a folder's files to this machine only. Port 0 takes any free port. */
export async function serveFolder(folder: string, port = 0): Promise<StaticServer> {
  const problems = rangeProblems('port', port, { least: 0, most: 65535, whole: true });
  if (problems.length > 0) throw new InputError(problems);
  const files = await readFolder(folder);
  const server = createServer(({ method, url = '/' }, response) => {
    const path = url.split('?')[0].replace(/\/$/, '/index.html');
    const body = files.get(path);
    if (method !== 'GET' && method !== 'HEAD') response.writeHead(405, { Allow: 'GET, HEAD' }).end();
    else if (!body) response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
    else {
      const type = MEDIA_TYPES[extname(path)] ?? 'application/octet-stream';
      response.writeHead(200, { 'Content-Type': type, 'Content-Length': body.length, 'Cache-Control': 'no-cache' });
      response.end(body);
    }
  });
  await once(server.listen(port, LOOPBACK), 'listening').catch((error: NodeJS.ErrnoException) => {
    const cause = LISTEN_CAUSES[error.code ?? ''];
    throw cause ? new InputError({ place: `port ${port}`, cause }) : error;
  });
  return {
    url: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close().closeAllConnections();
      await once(server, 'close');
    },
  };
}
