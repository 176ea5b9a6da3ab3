import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import type { Browser } from 'playwright-core';
import { bothRuntimes } from '../harness/contenders';
import { untilIdle } from '../harness/idle';
import { chosenContenders, chosenOperations } from '../harness/options';
import { headersFor, type Player } from '../harness/pages';
import { playRounds, type Round } from '../harness/rounds';
import { type Site, siteOf } from '../harness/site';
import type { Suite } from './suite';
import { readRounds } from './timed';

/** Milliseconds, and bytes a second. */
const mobile = { offline: false, latency: 170, downloadThroughput: 9e6 / 8, uploadThroughput: 9e6 / 8 };

interface Load {
  rows: number;
  network?: typeof mobile;
}

const loads: Record<string, Load> = {
  '10-rows-local': { rows: 10 },
  '300-rows-local': { rows: 300 },
  '10-rows-4g': { rows: 10, network: mobile },
  '300-rows-4g': { rows: 300, network: mobile },
};

/** A real server, as the browser neither throttles nor decompresses an answer that the harness gives it directly. */
async function serveGzipped(site: Site): Promise<Server> {
  const bodies = new Map([site.start, ...site.files].map((path) => [path, gzipSync(site.read(path)!, { level: 9 })]));
  const server = createServer((request, response) => {
    const path = request.url!.split('?')[0];
    if (!bodies.has(path)) response.writeHead(404).end();
    else response.writeHead(200, { ...headersFor(path), 'content-encoding': 'gzip' }).end(bodies.get(path));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return server;
}

/** Each visit has a new browser context, so nothing is cached or compiled. */
function firstVisits(browser: Browser, server: Server, { rows, network }: Load): Player['visit'] {
  return async (use) => {
    const page = await browser.newPage();
    try {
      const session = await page.context().newCDPSession(page);
      await session.send('Network.enable');
      if (network) await session.send('Network.emulateNetworkConditions', network);
      await untilIdle(browser);
      await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/index.html?${rows}`);
      return await use(page);
    } finally {
      await page.close();
    }
  };
}

const runtimes = bothRuntimes('workloads/page-load.ts');

/** What a first visitor waits for: downloading and compiling the runtime count too. */
export const pageLoad: Suite = {
  id: 'page-load',
  operations: Object.keys(loads),
  async measure(browser, options) {
    const contenders = chosenContenders(runtimes, options);
    const operations = chosenOperations(Object.keys(loads), options);
    if (!operations.length || !contenders.length) return {};
    const servers = await Promise.all(contenders.map(async (each) => serveGzipped(await siteOf(each))));
    const played = new Map<string, Round[]>();
    try {
      for (const operation of operations) {
        const players = contenders.map((contender, index) => ({
          ...contender,
          visit: firstVisits(browser, servers[index], loads[operation]),
        }));
        const request = { operation, size: 0, layout: true };
        played.set(operation, await playRounds(players, request, Math.ceil(options.rounds / 2)));
      }
    } finally {
      for (const server of servers) server.close();
    }
    const findings = readRounds({}, { title: 'Page load', clock: 'withLayout', charted: true }, contenders, played);
    // It has no target: on a slow network, the larger file is bound to take longer.
    return { ...findings, slower: undefined };
  },
};
