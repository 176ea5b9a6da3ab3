import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';

/** What karma's decorator makes of a launcher. */
interface Launcher {
  name: string;
  on(event: 'start', listener: (url: string) => void): void;
  on(event: 'kill', listener: (done: () => void) => void): void;
  _done(error?: string): void;
}

const remedy =
  process.platform === 'darwin'
    ? 'Run "safaridriver --enable" once.'
    : 'On Debian or Ubuntu, install the packages webkit2gtk-driver and xvfb.';

/** A karma launcher that opens WebKit through its WebDriver: Safari on macOS, and WebKitGTK elsewhere. */
export function webKitLauncher(decorate: (launcher: Partial<Launcher>) => void): Launcher {
  const launcher = { name: 'WebKit' } as Launcher;
  decorate(launcher);
  let driver: ChildProcess | undefined;
  let session: string | undefined;

  const open = async (url: string): Promise<void> => {
    const port = await freePort();
    driver = startDriver(port);
    process.once('exit', () => stopDriver(driver));
    await once(driver, 'spawn');
    const base = `http://127.0.0.1:${port}`;
    await untilListening(base, driver);
    const { sessionId } = (await command(`${base}/session`, 'POST', { capabilities: {} })) as { sessionId: string };
    session = `${base}/session/${sessionId}`;
    await command(`${session}/window/rect`, 'POST', { width: 1280, height: 900 }).catch(() => {});
    await command(`${session}/url`, 'POST', { url });
  };

  launcher.on('start', (url) => {
    open(url).catch((error: Error) => {
      console.error(`WebKit did not start: ${error.message}\n${remedy}`);
      launcher._done('cannot start');
    });
  });
  launcher.on('kill', (done) => {
    const closed = session ? command(session, 'DELETE') : Promise.resolve();
    void closed
      .catch(() => {})
      .then(() => {
        stopDriver(driver);
        launcher._done();
        done();
      });
  });
  return launcher;
}

webKitLauncher.$inject = ['baseLauncherDecorator'];

function startDriver(port: number): ChildProcess {
  const driver =
    process.platform === 'darwin' ? ['safaridriver', '--port', `${port}`] : ['WebKitWebDriver', `--port=${port}`];
  const needsDisplay = process.platform !== 'darwin' && !process.env.DISPLAY;
  const [program, ...args] = needsDisplay ? ['xvfb-run', '-a', '-s', '-screen 0 1280x1024x24', ...driver] : driver;
  // In a process group of its own, so that the display and the browser end with it.
  return spawn(program, args, { stdio: 'ignore', detached: true });
}

function stopDriver(driver: ChildProcess | undefined): void {
  if (driver?.pid && driver.exitCode === null && driver.signalCode === null) process.kill(-driver.pid);
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

async function untilListening(base: string, driver: ChildProcess): Promise<void> {
  while (!(await fetch(`${base}/status`).catch(() => undefined))) {
    if (driver.exitCode !== null || driver.signalCode !== null) throw new Error('Its driver has ended.');
    await delay(100);
  }
}

async function command(url: string, method: 'POST' | 'DELETE', body?: object): Promise<unknown> {
  const response = await fetch(url, { method, body: body && JSON.stringify(body) });
  const { value } = (await response.json()) as { value: { message?: string } };
  if (!response.ok) throw new Error(value.message);
  return value;
}
