import { expect } from 'chai';
import { openRuntimePage } from './support/runtime-page';

/** Runs in the page: calls every helper with every pair of odd arguments, and describes what each call gave. */
function callEveryHelper(ko: any): string {
  const node = (innerHTML) => Object.assign(document.createElement('div'), { innerHTML }).firstChild;
  const oddValues = {
    undefined: () => undefined,
    null: () => null,
    zero: () => 0,
    two: () => 2,
    true: () => true,
    blank: () => '',
    text: () => 'ab',
    object: () => ({ id: 1 }),
    frozenObject: () => Object.freeze({ id: 2 }),
    getterOnly: () => Object.defineProperty({}, 'id', { get: () => 3, enumerable: true }),
    array: () => [2, 'ab', 2, null],
    frozenArray: () => Object.freeze([2, Object.freeze({})]),
    arrayLike: () => ({ length: 2, 0: 'ab', 1: 2 }),
    function: () => (value) => value,
    observable: () => ko.observable(2),
    observableArray: () => ko.observableArray([2, 'ab']),
    element: () => node('<p class="ab"><b>x</b></p>'),
    textNode: () => node('x'),
  };

  function show(value, depth = 0): string {
    if (ko.isObservable(value)) return `observable(${show(value.peek(), depth + 1)})`;
    if (typeof value === 'function' || typeof value === 'symbol') return typeof value;
    if (value instanceof Node) return (value as Element).outerHTML ?? `${value.nodeName} ${value.textContent}`;
    if (Object(value) !== value) return JSON.stringify(value ?? null);
    const keys = depth > 2 ? [] : Object.keys(value);
    return `{${keys.map((key) => `${key}: ${show(value[key], depth + 1)}`)}}`;
  }

  const namesIn = (owner) => Object.keys(owner).filter((name) => typeof owner[name] === 'function');
  const helpers: Record<string, (...args: unknown[]) => unknown> = {};
  const { utils, virtualElements, selectExtensions, expressionRewriting } = ko;
  const { domData, domNodeDisposal } = utils;
  const owners = { ko, utils, domData, domNodeDisposal, virtualElements, selectExtensions, expressionRewriting };
  for (const [path, owner] of Object.entries(owners))
    for (const name of namesIn(owner)) helpers[`${path}.${name}`] = (...args) => owner[name](...args);
  for (const name of namesIn(ko.observableArray.fn))
    helpers[`observableArray.${name}`] = (items, ...args) => ko.observableArray(items)[name](...args);

  // These are no helpers, change the runtime for the calls that follow, or leave the page.
  const skipped = /^ko\.(?!is|unwrap|toJS|\w+For$|cleanNode|removeNode|ignore|exportProperty)|postJson|deferError/;
  window.setTimeout = (() => 1) as never;
  const outcomes = {};
  for (const name of Object.keys(helpers).filter((name) => !skipped.test(name))) {
    // From a node, `toJS` would copy the whole window.
    const kinds = Object.keys(oddValues).filter((kind) => !name.includes('toJS') || !/element|Node/.test(kind));
    for (const given of kinds.flatMap((first) => kinds.map((second) => [first, second]))) {
      try {
        outcomes[`${name}(${given})`] = show(helpers[name](...given.map((kind) => oddValues[kind]()), 'ab'));
      } catch {
        // A call that throws has no outcome.
      }
    }
  }
  return JSON.stringify(outcomes);
}

async function outcomesOn(file: string): Promise<Record<string, string>> {
  return JSON.parse((await openRuntimePage({ scripts: [file] }, callEveryHelper)).result as string);
}

describe('a helper that is given odd arguments', () => {
  let theirs: Record<string, string>;
  let ours: Record<string, string>;

  before(async () => {
    theirs = await outcomesOn('node_modules/knockout/build/output/knockout-latest.debug.js');
    ours = await outcomesOn('lib/knockout.js');
    expect(Object.keys(theirs)).to.include('utils.extend(frozenObject,object)').and.have.length.above(10_000);
  });

  it('throws only where it does in Knockout', () => {
    // These read members that an argument of the wrong kind lacks, and Knockout gets no further by chance.
    const wrongKind =
      /stringStartsWith|findMovesIn|ArrayMapping\((zero|blank)|ContainedBy\((element|textNode),|removeAll\(textNode/;
    expect(Object.keys(theirs).filter((call) => !(call in ours) && !wrongKind.test(call))).to.eql([]);
  });

  it('gives what it does in Knockout', () => {
    const differsByDesign = [
      // Keys, symbols and wrappers are each runtime's own.
      /nextKey|createSymbolOrString|catchFunctionErrors/,
      // An observable has no fields of its own to copy, and is not written to as a callback.
      /(extend|objectMap|arrayMap)\(.*observable/,
      // Knockout makes the word "undefined" of nothing, and returns data that it could not store.
      /parseHtmlFragment\((undefined|null)|Rewriting\.\w+\((frozenArray|arrayLike|text,null)|getOrSet\((zero|two|true|blank|text,|frozen)/,
      // The text of a function is no list of bindings.
      /parseObjectLiteral\(function/,
    ];
    const calls = Object.keys(theirs).filter(
      (call) => call in ours && !differsByDesign.some((kind) => kind.test(call)),
    );
    expect(calls.filter((call) => ours[call] !== theirs[call])).to.eql([]);
  });
});
