import { expect } from 'chai';
import ko from 'knockout';
import { errorMessage, resource } from 'southpaw/plugins/resource';
import { until } from 'southpaw/testing';

/** A resource whose requests the test answers. */
function byHand(options = {}) {
  const id = ko.observable(1);
  const requests: any[] = [];
  const load = (signal: AbortSignal) =>
    new Promise((resolve, reject) => requests.push({ id: id(), signal, resolve, reject }));
  const found = resource(load, options);
  const state = () => [found(), found.loading(), found.error()];
  return { id, requests, found, state };
}

describe('resource', () => {
  it('is read-only, and holds its initial value until the first answer', async () => {
    const { requests, found, state } = byHand({ initial: 'none' });
    expect([...state(), ko.isWritableObservable(found)]).to.eql(['none', true, undefined, false]);
    requests[0].resolve('one');
    await until(() => !found.loading());
    expect(state()).to.eql(['one', false, undefined]);
  });

  it('makes one request for changes that come together, and drops the answer to an older one', async () => {
    const { id, requests, found, state } = byHand();
    id(2);
    id(3);
    expect(requests[0].signal.aborted).to.be.true;
    await until(() => requests[1]);
    requests[1].resolve('three');
    requests[0].resolve('one');
    await until(() => !found.loading());
    expect([requests.map((each) => each.id), state()]).to.eql([
      [1, 3],
      ['three', false, undefined],
    ]);
  });

  it('keeps the old value through a failure, and clears the error on reload', async () => {
    const { id, requests, found, state } = byHand();
    requests[0].resolve('one');
    await until(found);
    id(2);
    (await until(() => requests[1])).reject({ message: 'Gone', status: 410 });
    await until(found.error);
    expect([...state(), (found.failure() as any).status]).to.eql(['one', false, 'Gone', 410]);
    const reloaded = found.reload();
    expect(state()).to.eql(['one', true, undefined]);
    requests[2].resolve('two');
    await reloaded;
    expect(state()).to.eql(['two', false, undefined]);
  });

  it('reports a load that throws at once, and follows what it had read', async () => {
    const text = ko.observable('{');
    const parsed = resource(() => JSON.parse(text()));
    await until(parsed.error);
    text('7');
    expect(await until(parsed)).to.equal(7);
  });

  it('waits for changes to pause', async () => {
    const { id, requests } = byHand({ delay: 10 });
    for (const next of [2, 3, 4]) await id(next);
    await until(() => requests[1]);
    expect(requests.map((each) => each.id)).to.eql([1, 4]);
  });

  it('ends with its component', async () => {
    const lifetime = new ko.Lifetime();
    const { id, requests, found } = lifetime.run(byHand);
    lifetime.dispose();
    await found.reload();
    expect([requests.length, requests[0].signal.aborted, id.getSubscriptionsCount()]).to.eql([1, true, 0]);
  });
});

describe('errorMessage', () => {
  const jqXHR = (status: number, statusText: string, responseText?: string) => ({ status, statusText, responseText });
  const problem = { title: 'One or more validation errors occurred.', status: 400 };
  const loop: any = {};
  loop.error = loop;
  const cases: [string, unknown, string][] = [
    ['an error', new TypeError('Boom'), 'Boom'],
    ['an error with no message', new RangeError(), 'RangeError'],
    ['an abort', new DOMException('Stopped', 'AbortError'), 'Stopped'],
    ['text', 'Boom', 'Boom'],
    ['a number', 404, '404'],
    ['a message', { message: 'Boom' }, 'Boom'],
    ['a nested message', { error: { code: 7, message: 'Boom' } }, 'Boom'],
    ['a Response', new Response('', { status: 503, statusText: 'Busy' }), '503 Busy'],
    ['a Response over HTTP/2', new Response('', { status: 503 }), '503'],
    ['a jqXHR with JSON', jqXHR(409, 'Conflict', '{"Message":"Taken"}'), 'Taken'],
    ['a jqXHR with text', jqXHR(409, 'Conflict', 'Taken'), 'Taken'],
    ['a jqXHR with a web page', jqXHR(500, 'Server Error', '<h1>Oops</h1>'), '500 Server Error'],
    ['a jqXHR with no connection', jqXHR(0, 'error'), 'The server did not answer'],
    ['an XMLHttpRequest', Object.assign(new XMLHttpRequest(), { responseType: 'json' }), 'The server did not answer'],
    [
      'an error of axios',
      Object.assign(new Error('400'), { response: { statusText: '', data: { detail: 'No' } } }),
      'No',
    ],
    ['problem details', { ...problem, detail: 'Out of stock.' }, 'Out of stock.'],
    ['problem details with a title alone', problem, problem.title],
    [
      'problem details with fields',
      { ...problem, errors: { Name: ['Too long.'], Age: ['Too low.'] } },
      'Too long. Too low.',
    ],
    ['Django’s field errors', { name: ['Required.'] }, 'Required.'],
    ['GraphQL’s errors', { errors: [{ message: 'A.' }, { message: 'B.' }] }, 'A. B.'],
    ...[undefined, null, {}, loop, Object.create(null), new Event('error')].map((each, index): any => [
      `nothing telling (${index})`,
      each,
      'Unknown error',
    ]),
  ];
  for (const [name, failure, words] of cases) it(`words ${name}`, () => expect(errorMessage(failure)).to.equal(words));
});
