/** The script that the development server adds to the page: hot swap and the overlay. The app never imports it. */
import '../loader/prelude';
import { context } from '../loader/amd';
import { watchErrors } from './errors';
import { LeakFinder } from './leaks';
import { trackOrigins } from './origins';
import { showReports } from './overlay';
import { watchPolicy } from './policy';
import { type PageError, type Report, type ServerMessage, socketPath } from './protocol';
import { debugHooksOf, type Runtime, whenLoaded } from './runtime';
import { createSwapper } from './swap';
import { watchTopics } from './topic-leaks';

const reconnectDelay = 1000;

let version = document.currentScript?.dataset['version'];
let socket: WebSocket;
let problems: Report[] = [];
const errors = new Map<string, Report>();
const unsent: PageError[] = [];
const swap = createSwapper();
let swapping = Promise.resolve();

function render(): void {
  // A module that does not compile also fails to load, which tells nothing new.
  const isBroken = problems.some(({ kind }) => kind === 'compile');
  showReports([...problems, ...[...errors.values()].filter(({ file }) => file || !isBroken)]);
}

function flush(): void {
  if (socket.readyState === WebSocket.OPEN) for (const error of unsent.splice(0)) socket.send(JSON.stringify(error));
}

function receive(message: ServerMessage): void {
  switch (message.type) {
    case 'hello':
      return message.version === version ? flush() : location.reload();
    case 'reload':
      return location.reload();
    case 'swap':
      version = message.version;
      // Whatever is still wrong is thrown again.
      errors.clear();
      swapping = swapping.then(() => swap(message)).catch(reportError);
      break;
    case 'problems':
      problems = message.reports;
      break;
    case 'located':
      errors.set(JSON.stringify(message.report), message.report);
  }
  render();
}

function connect(): void {
  socket = new WebSocket(location.origin.replace(/^http/, 'ws') + socketPath);
  socket.onmessage = ({ data }) => receive(JSON.parse(data) as ServerMessage);
  socket.onclose = () => setTimeout(connect, reconnectDelay);
}

function report(error: PageError): void {
  unsent.push(error);
  flush();
}

connect();
watchErrors(report);
watchPolicy(report);

let leaks: LeakFinder | undefined;
whenLoaded<Runtime>('knockout', (ko) => {
  const hooks = debugHooksOf(ko);
  if (!hooks) return;
  trackOrigins(ko, hooks);
  leaks = new LeakFinder(ko, hooks, report);
  const { execCb } = context;
  context.execCb = (...args) => leaks!.asModule(() => execCb(...args));
});
whenLoaded<Parameters<typeof watchTopics>[0]>('southpaw/pubsub', (pubsub) => watchTopics(pubsub, () => leaks));
