import fc from 'fast-check';
import ko from 'knockout';
import reference from 'knockout-reference';
import { forAll } from '../../test-support/random';
import { expectSameLog } from '../test-support/same-log';

const letter = fc.constantFrom(...'abcdefgh');
const letters = fc.array(letter, { maxLength: 9 });
const distinctLetters = fc.shuffledSubarray([...'abcdefghijklmnopqrst']);
const offset = fc.integer({ min: -6, max: 8 });

/** Key order is no part of a change. */
const describeChanges = (changes) =>
  changes.map(({ status, value, index, moved }) => `${status} ${value} ${index} ${moved}`);

describe('compareArrays gives the edit script that Knockout gives', function () {
  this.timeout(120_000);

  const options = fc.constantFrom(
    undefined,
    true,
    false,
    { sparse: true },
    { dontLimitMoves: true },
    { sparse: true, dontLimitMoves: true },
  );
  const agree = (arrays) => () =>
    forAll(fc.tuple(arrays, arrays, options), 1500, ([before, after, option]) => {
      const compare = (runtime) => describeChanges(runtime.utils.compareArrays([...before], [...after], option));
      expectSameLog(compare(ko), compare(reference));
    });

  it('for arrays with repeated items', agree(letters));
  it('for arrays of distinct items', agree(distinctLetters));
  it(
    'for missing arrays, and items that are equal only loosely',
    agree(fc.array(fc.constantFrom(0, '0', '', null, undefined, false))),
  );
});

describe('an observable array gives the results and changes that Knockout gives', function () {
  this.timeout(120_000);

  const call = (method, ...args) => fc.tuple(fc.constant(method), fc.tuple(...args));
  const spreading = (method, ...args) =>
    fc.tuple(
      fc.constant(method),
      fc.tuple(fc.tuple(...args), letters).map((parts) => parts.flat()),
    );
  const edit = fc.oneof(
    ...['pop', 'shift', 'reverse', 'sort', 'removeAll', 'reversed', 'sorted', 'splice'].map((method) => call(method)),
    ...['remove', 'indexOf', 'removeAbove', 'mutate'].map((method) => call(method, letter)),
    spreading('push'),
    spreading('unshift'),
    spreading('splice', offset, offset),
    call('splice', offset),
    call('slice', offset, offset),
    call('replace', letter, letter),
    call('removeAll', letters),
    call('write', letters),
    call('runTasks'),
    call('toggleTracking'),
  );

  function run(runtime, initial, edits, extender) {
    const log = [];
    const array = runtime.observableArray([...initial]).extend(extender);
    const mirror = runtime.pureComputed(() => array().slice(1)).extend({ trackArrayChanges: true });
    const track = (source, name) =>
      source.subscribe((changes) => log.push(name, ...describeChanges(changes)), null, 'arrayChange');
    array.subscribe((items) => log.push(`before ${items}`), null, 'beforeChange');
    array.subscribe((items) => log.push(`after ${items}`));
    track(mirror, 'mirror');
    let tracking = track(array, 'array');

    const special = {
      write: (items) => void array([...items]),
      removeAbove: (limit) => array.remove((item) => item > limit),
      runTasks: () => runtime.tasks.runEarly(),
      toggleTracking: () => void (tracking = tracking ? tracking.dispose() : track(array, 'array')),
      mutate(item) {
        array.valueWillMutate();
        array.peek().splice(1, 1, item);
        array.valueHasMutated();
      },
    };
    for (const [method, args] of [...edits, ['runTasks', []]]) {
      log.push(`> ${method} ${JSON.stringify(args)}`);
      const result = (special[method] ?? array[method]).apply(array, args);
      log.push(
        `gives ${result === array ? 'itself' : JSON.stringify(result)}, ${array.getSubscriptionsCount()} subscriptions`,
      );
    }
    return log;
  }

  const agree = (extender) => () =>
    forAll(fc.tuple(letters, fc.array(edit, { maxLength: 12 })), 400, ([initial, edits]) =>
      expectSameLog(run(ko, initial, edits, extender), run(reference, initial, edits, extender)),
    );

  it('when it notifies at once', agree({}));
  it('when it is deferred', agree({ deferred: true }));
});
