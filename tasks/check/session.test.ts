import { expect } from 'chai';
import fc from 'fast-check';
import { seed } from '../../scripts/test-support/random';
import { type Scratch, scratchApp } from '../../test/support/scratch';
import { Checker } from './checker';

const model = `import ko from 'knockout'; import 'southpaw/plugins/interpolation';
export default class { user = { name: '' }; title = ''; rows = ko.observableArray([{ id: 1 }]); greet(_: unknown) {} }`;
const after = '\n<b class="next" data-bind="text: titel"></b><!-- a note -->';

describe('a checking session', () => {
  let app: Scratch;
  let checker: Checker;
  let file: string;

  before(() => {
    app = scratchApp({ 'app/pages/a/a.html': '<p data-bind="text: title"></p>', 'app/pages/a/a.ts': model });
    checker = new Checker(app.project);
    // The checker answers with forward slashes on every system.
    file = app.path('app/pages/a/a.html').replaceAll('\\', '/');
  });

  const messages = (): string[] => checker.findingsIn(file).map(({ message }) => message);

  /** Sets the unsaved markup, and gives the place in the translation that stands for its `§`. */
  function typeIn(markup: string) {
    checker.setText(file, markup.replace('§', ''));
    return checker.toTranslations(file, markup.indexOf('§'))[0];
  }

  it('sees unsaved text of templates and scripts, and goes back to what is saved', () => {
    const script = app.path('app/pages/a/a.ts');
    checker.setText(file, '<p></p>\r\n<p data-bind="text: heading"></p>');
    expect(checker.findingsIn(file).map(({ line, range }) => [line, range?.start])).to.deep.equal([[2, 28]]);
    checker.setText(script, model.replace('title', 'heading'));
    expect(messages()).to.deep.equal([]);
    checker.setText(file, undefined);
    expect(messages()[0]).to.include('"title" does not exist');
    checker.setText(script, undefined);
    expect(messages()).to.deep.equal([]);
  });

  const halfTyped = {
    '<p data-bind="text: user.§"></p>': 'name',
    '<p data-bind="visible: 1, text: §"></p>': 'title',
    '<p data-bind="text: title + §"></p>': 'user',
    '<p data-bind="click: () => greet(user.na§"></p>': 'name',
    '<p data-bind="foreach: rows"><i data-bind="css: { on: § }"></i></p>': 'id',
    '<p data-bind="text: user.§': 'name',
    '<p data-bind="text: user.§></p>': 'name',
    '<!-- ko if: user.§': 'name',
    '<!-- ko foreach: rows --><i data-bind="text: i§"></i>': 'id',
    '<p>{{ user.§</p>': 'name',
    '<p>{{ § }}</p>': 'title',
  };
  for (const [markup, member] of Object.entries(halfTyped)) {
    it(`translates ${markup} so that it can be completed`, () => {
      for (const rest of ['', after]) {
        const place = typeIn(markup + rest);
        const { entries = [] } = checker.languageService.getCompletionsAtPosition(place.file, place.offset, {}) ?? {};
        expect(
          entries.map(({ name }) => name),
          rest,
        )
          .to.include(member)
          .and.not.to.include('window');
      }
      if (!markup.startsWith('<!--')) expect(messages().at(-1)).to.include('"titel" does not exist');
    });
  }

  it("maps a member's uses back to the template, and the uses of a name that the template gives", () => {
    const markup = `<p data-bind="visible: 1 &lt; 2 &amp;&amp; §title, attr: { title }, foreach: { data: rows, as: 'row' }">{{ $parent.title + row.id }}</p>`;
    const place = typeIn(markup);
    const text = checker.textOf(file)!;
    const uses = checker.languageService
      .findRenameLocations(place.file, place.offset, false, false, {})!
      .flatMap(
        ({ fileName, textSpan: { start, length } }) =>
          checker.toSource({ file: fileName, start, end: start + length }) ?? [],
      )
      .filter((use) => use.file === file);
    expect(uses.map(({ start, end }) => [start, end]).sort((a, b) => a[0] - b[0])).to.deep.equal(
      [...text.matchAll(/title/g)].map(({ index }) => [index, index + 'title'.length]),
    );
    expect(uses.filter(({ isShorthand }) => isShorthand)).to.have.length(1);

    const [{ declaration }] = checker.toTranslations(file, text.indexOf('row.id'));
    expect(declaration).to.deep.equal({ file, start: text.indexOf("row'"), end: text.indexOf("row'") + 3 });
    expect(checker.usesOf(declaration!).map(({ start }) => start)).to.deep.equal([text.indexOf('row.id')]);
  });

  it('gives fixes that leave nothing to report', () => {
    const faults = [
      'text: titel',
      'txet: title',
      'text: rows.length',
      'click: greet(1)',
      'css: { rows: !rows }',
      "component: 'router-outlte'",
    ];
    let text = `${faults.map((binding) => `<p data-bind="${binding}"></p>`).join('')}<a href="#/b?x=1" databind="text: title"></a>`;
    checker.setText(file, text);
    const fixes = checker.findingsIn(file).flatMap(({ fix }) => fix ?? []);
    expect(fixes).to.have.length(faults.length + 2);
    for (const fix of fixes.toReversed()) text = text.slice(0, fix.start) + fix.text + text.slice(fix.end);
    checker.setText(file, text);
    expect(messages()).to.deep.equal([]);
  });

  it('keeps its findings inside the text, however that is cut and spliced', () => {
    const whole = `<!-- ko foreach: { data: rows, as: 'r' } --><a-b params="a: \`\${r.id}\`"><template slot="s" id="t">{{ r.id }}</template></a-b><!-- /ko -->
      <table><tr data-bind="click: function () { greet(/a/) }, template: 't'"></table><script type="text/html"><b data-bind='text: "a" + title'/></script>`;
    const cut = fc.nat(whole.length);
    fc.assert(
      fc.property(cut, cut, (first, second) => {
        const text = whole.slice(0, first) + whole.slice(second);
        checker.setText(file, text);
        for (const { range, message } of checker.findingsIn(file)) {
          expect(range!.start).to.be.within(0, range!.end);
          expect(range!.end).to.be.at.most(text.length);
          expect(message).not.to.include('_$');
        }
      }),
      { seed, numRuns: 15 },
    );
  });
});
