import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { shared } from '../../scripts/e2e/cleanup';
import { Scratch } from '../support/scratch';
import { kitApp, otherApp, plainApp, shopScript } from './apps';
import { bin, Editor } from './editor';

const folders = shared(async (deferToEnd) => ({
  kit: new Scratch(deferToEnd).copy('app/boot').write(kitApp),
  other: new Scratch(deferToEnd).write(otherApp),
  plain: new Scratch(deferToEnd).write(plainApp),
  elsewhere: new Scratch(deferToEnd),
}));

const bind = (bindings: string) => `<p data-bind="${bindings}"></p>`;
const inRow = (markup: string) => `<!-- ko foreach: { data: orders, as: 'order' } -->${markup}<!-- /ko -->`;

describe('the language server', () => {
  let editor: Editor, kit: Scratch, other: Scratch, plain: Scratch, elsewhere: Scratch, page: string, script: string;

  before(async () => {
    ({ kit, other, plain, elsewhere } = await folders());
    [page, script] = ['html', 'ts'].map((extension) => kit.path(`app/pages/shop/shop.${extension}`));
    editor = new Editor();
    await editor.start(plain.root);
  });
  afterEach(() => editor.closeAll());
  after(async () => expect(await editor.quit()).to.equal(0));

  const ask = (method: string, marked: string, file = page, more = {}) =>
    editor.request(`textDocument/${method}`, { ...editor.type(file, marked), ...more });
  const labels = async (marked: string, file?: string) =>
    (await ask('completion', marked, file)).map(({ label }) => label);
  const renamed = async (marked: string, newName: string, file?: string) =>
    editor.applied(await ask('rename', marked, file, { newName }));

  describe('pushes diagnostics', () => {
    it('for unsaved text, at their places, and takes them back', async () => {
      const { textDocument } = editor.type(
        page,
        `😀${bind('text: 1 &lt; titel')}\r\n<!-- ko if: ownr --><!-- /ko -->\r\n{{ ordrs }}<order-list params="items: [], captoin: ''"></order-list>`,
      );
      const found = await editor.diagnostics(page, 4);
      expect(found.map(({ range }) => editor.describe({ ...textDocument, range }))).to.eql([
        'shop.html:1 titel',
        'shop.html:2 ownr',
        'shop.html:3 ordrs',
        'shop.html:3 captoin',
      ]);
      expect(found[0]).to.include({ severity: 1, source: 'southpaw', code: 'unknown-name' });
      editor.closeAll();
      await editor.diagnostics(page, 0);
    });

    it('for a template whose view model is being edited, and for an address in a script', async () => {
      editor.type(page, bind('text: title'));
      await editor.diagnostics(page, 0);
      editor.type(
        script,
        `import { navigate } from 'southpaw/router';\nnavigate('/shoq');\nexport default class Shop {}`,
      );
      await editor.diagnostics(page, 1);
      expect((await editor.diagnostics(script, 1))[0].code).to.equal('unknown-route');
    });

    it('when a file appears on disk', async () => {
      editor.type(page, '<price-tag></price-tag>');
      await editor.diagnostics(page, 1);
      const file = 'app/components/price-tag/price-tag.html';
      kit.write({ [file]: '<b>1</b>' });
      editor.notify('workspace/didChangeWatchedFiles', {
        changes: [{ uri: pathToFileURL(kit.path(file)).href, type: 1 }],
      });
      await editor.diagnostics(page, 0);
    });

    it('that say why a template cannot be checked', async () => {
      const file = elsewhere.path('loose.html');
      expect(await ask('hover', bind('text: a¦'), file)).to.equal(null);
      expect((await editor.diagnostics(file, 1))[0].message).to.contain('tsconfig.json');

      const inBroken = elsewhere.write({ 'broken/tsconfig.json': '{ "extends": 1 }' }).path('broken/a.html');
      expect(await ask('completion', bind('text: a¦'), inBroken)).to.equal(null);
      expect((await editor.diagnostics(inBroken, 1))[0].message).to.match(/^tsconfig\.json:1 /);
    });

    it('with quick fixes', async () => {
      const fixed = async (marked: string) => {
        const { textDocument, position } = editor.type(page, marked);
        const params = { textDocument, range: { start: position, end: position }, context: { diagnostics: [] } };
        return (await editor.request('textDocument/codeAction', params)).map(
          ({ edit }) => editor.applied(edit)['shop.html'],
        );
      };
      expect(await fixed(`  ${bind('text: ti¦tel')}`)).to.eql([
        `  ${bind('text: title')}`,
        `  <!-- check-ignore -->\n  ${bind('text: titel')}`,
      ]);
      expect(await fixed(`<p\n data-bind="hidden: !¦title"></p>`)).to.eql([`<p\n data-bind="hidden: !title()"></p>`]);
      expect((await fixed(bind('tx¦et: title')))[0]).to.equal(bind('text: title'));
      expect(await fixed(bind('text: ti¦tle'))).to.eql([]);
    });
  });

  describe('completes', () => {
    const members = ['title', 'owner', 'orders', 'remove', '$data', '$root'];
    const cases: Array<[what: string, marked: string, offered: string[], notOffered?: string]> = [
      ['an empty value', bind('text: ¦'), members, 'text'],
      ['a value before another binding', bind('text: ¦, visible: true'), members],
      ['a begun name', bind('text: ti¦'), members],
      ['a member of what may be null', bind('text: owner().¦'), ['name'], 'title'],
      ['a member before another binding', bind('text: owner()?.¦, visible: true'), ['name'], 'title'],
      ['an argument of an open call', bind('click: () => remove(¦'), members],
      ['an item of an array', bind('foreach: [title, ¦]'), members],
      ['a branch of an open condition', bind('text: owner() ? ¦'), members],
      ['a value in an open object', bind('css: { open: ti¦'), members],
      ['a gap in a template string', bind('text: `a ${ti¦}`'), members],
      ["a function's own names", bind('click: (data, event) => ¦'), ['data', 'event', 'title']],
      ['an attribute that is still open', `<p data-bind="text: owner().¦\n${bind('text: title')}`, ['name']],
      ['a template string that is still open', `<p data-bind="text: \`a \${ti¦\n${bind('text: title')}`, members],
      ['the end of the file', '<p data-bind="text: ti¦', members],
      ['a row', inRow(bind('text: ¦')), ['customer', 'order', '$index', '$parent'], 'title'],
      ['the parent of a row', inRow(bind('text: $parent.¦')), ['title'], 'customer'],
      ['an open virtual element', '<!-- ko if: ow¦', members],
      ['a virtual element with no end', `<!-- ko foreach: orders -->${bind('text: ¦')}`, ['customer']],
      ['open braces', '<p>{{ owner().¦</p>', ['name']],
      ['empty braces', '<p>{{ ¦ }}</p>', members],
      ['braces in an attribute', '<a href="#/parts/{{ ti¦ }}"></a>', members, '#/shop'],
      ['a binding', bind('text: title, vi¦'), ['visible', 'foreach', 'fade'], 'text'],
      ['a binding in a comment', '<!-- ko ¦ -->', ['if', 'foreach'], 'title'],
      ["a binding's option", bind('foreach: { data: orders, ¦ }'), ['as', 'afterAdd'], 'data'],
      ['a begun option', bind('foreach: { data: orders, af¦ }'), ['afterAdd'], 'title'],
      [
        "an item's property in a string",
        `<select data-bind="options: orders, optionsText: '¦'"></select>`,
        ['customer'],
      ],
      ['a tag', '<div><ord¦</div>', ['order-list', 'router-outlet'], 'page:/shop'],
      ["a component's name", bind("component: { name: '¦"), ['order-list']],
      ['a param', '<order-list params="items: [], ¦"></order-list>', ['caption'], 'items'],
      ['a param of the binding', bind("component: { name: 'order-list', params: { ¦ } }"), ['items', 'caption']],
      ["a param's value", '<order-list params="items: ¦"></order-list>', members, 'caption'],
      ['a slot', '<order-list><template slot="header"><br></template><template slot="¦', ['header', 'row']],
      [
        "a slot's data",
        `<order-list params="items: orders()"><template slot="row">${bind('text: ¦')}</template></order-list>`,
        ['customer'],
      ],
      ['a named template', `<template id="line"></template>${bind("template: '¦'")}`, ['line']],
      ['a link', '<a href="#/s¦">', ['#/', '#/shop', '#/parts/[code]']],
      ['a bound link', `<a data-bind="attr: { href: '¦`, ['#/shop']],
    ];
    for (const [what, marked, offered, notOffered] of cases) {
      it(what, async () => {
        const found = await labels(marked);
        expect(found).to.include.members(offered).and.not.include(notOffered);
        expect(found.filter((label) => label.startsWith('_$'))).to.eql([]);
      });
    }

    it('an address in a script, and nothing else there', async () => {
      expect(await labels("navigate('/¦');", script)).to.include('/shop');
      expect(await labels('document.¦', script)).to.eql([]);
    });

    it('nothing in plain markup, comments and strings', async () => {
      for (const marked of [
        '<p>ti¦</p>',
        '<p class="¦">',
        '<!-- <¦ -->',
        '<script>a <¦',
        '<a href="//a/¦">',
        bind("text: 'a¦'"),
      ]) {
        expect(await labels(marked), marked).to.eql([]);
      }
    });

    it('by itself after a space, where a binding or a value begins', async () => {
      const afterSpace = (marked: string) =>
        ask('completion', marked, page, { context: { triggerKind: 2, triggerCharacter: ' ' } });
      expect(await afterSpace('<!-- ko ¦ -->')).not.to.be.empty;
      expect(await afterSpace('<!-- ko if: ¦ -->')).not.to.be.empty;
      expect(await afterSpace('<!-- ko if: title ¦ -->')).to.be.empty;
    });

    it('over the whole word, with its type and its comment', async () => {
      const item = (await ask('completion', bind('text: ti¦x'))).find(({ label }) => label === 'title');
      expect(item).to.include({ detail: 'Observable<string>', documentation: 'What the shop is called.' });
      const edit = { changes: { [pathToFileURL(page).href]: [item.textEdit] } };
      expect(editor.applied(edit)['shop.html']).to.equal(bind('text: title'));
    });
  });

  describe('tells the type and the definition of', () => {
    const cases: Array<[what: string, marked: string, hover: RegExp, definitions: string[]]> = [
      [
        'a member',
        bind('text: ti¦tle'),
        /title: .*Observable<string>[^]*What the shop is called/,
        ['shop.ts:10 title'],
      ],
      ['a called member', '<!-- ko if: ¦title() --><!-- /ko -->', /title/, ['shop.ts:10 title']],
      ['a member in braces', inRow('{{ order.total¦ }}'), /total: number/, ['shop.ts:5 total']],
      ['a member beside a half-typed one', bind('text: owner()., hidden: ti¦tle'), /title/, ['shop.ts:10 title']],
      ['an alias', inRow(bind('text: or¦der.total')), /order: Order/, ['shop.html:1 order']],
      ['$parent', inRow(bind('text: $par¦ent.title')), /\$parent: Shop/, ['shop.ts:8 Shop']],
      ['a binding', bind('fa¦de: true'), /Fades its element in/, ['bindings.ts:5 { init() {} }']],
      [
        'a component',
        '<order-¦list></order-list>',
        /items, caption\?/,
        ['order-list.ts:1 OrderList', 'order-list.html:1'],
      ],
      ['a param', `<order-list params="cap¦tion: ''"></order-list>`, /caption\?: string/, ['order-list.ts:4 caption']],
      ['a slot', '<order-list><template slot="r¦ow"></template></order-list>', /row/, ['order-list.html:2 row']],
      ['a link', '<a href="#/par¦ts/7?a=1"></a>', /\/parts\/\[code\]/, ['code.html:1']],
    ];
    for (const [what, marked, hover, definitions] of cases) {
      it(what, async () => {
        expect((await ask('hover', marked))?.contents.value).to.match(hover);
        expect((await ask('definition', marked)).map((location) => editor.describe(location))).to.eql(definitions);
      });
    }
  });

  describe('renames', () => {
    const uses = (name: string, key = '') =>
      `<p title="title" data-bind="text: ${name}, attr: { ${key}${name} }">{{ ${name}() + 'title' }}</p>` +
      `<order-list params="items: [], caption: ${name}()"></order-list>` +
      inRow(bind(`text: $parent.${name}, click: (title) => title.total`));

    it('a member, from a template or from its view model, in tests too', async () => {
      const expected = {
        'shop.html': uses('name', 'title: '),
        'shop.ts': shopScript.replaceAll('title', 'name'),
        'shop.test.ts': kit.read('app/pages/shop/shop.test.ts').replace('title', 'name'),
      };
      expect(await renamed(uses('title').replace('text: ti', '$&¦'), 'name')).to.eql(expected);
      expect(await renamed(shopScript.replace('readonly ti', '$&¦'), 'name', script)).to.eql(expected);
      const references = await ask('references', shopScript.replace('readonly ti', '$&¦'), script);
      expect(references).to.have.length(5);
    });

    it('a param, where it is taken and where it is given', async () => {
      const calls = (key: string, shorthand: string) =>
        `<order-list params="${key}: []"></order-list><!-- ko let: { items: [1] } -->` +
        `${bind(`component: { name: 'order-list', params: { ${shorthand} } }`)}<!-- /ko -->`;
      const files = await renamed(calls('it¦ems', 'items'), 'rows');
      expect(files).to.have.all.keys('shop.html', 'order-list.ts');
      expect(files['shop.html']).to.equal(calls('rows', 'rows: items'));
      expect(files['order-list.ts']).to.contain('({ rows: items }: { rows: Item[];').and.contain('this.items = items');
    });

    it('an alias, within its own list', async () => {
      const list = (name: string, use = name) =>
        `<ul data-bind="foreach: { data: orders, as: '${name}' }">{{ ${use}.total + ${use.replace('¦', '')}Index() }}</ul>` +
        inRow('{{ order.total }}');
      expect(await renamed(list('or¦der', 'order'), 'sale')).to.eql({ 'shop.html': list('sale') });
      expect(await renamed(list('order', 'or¦der'), 'sale')).to.eql({ 'shop.html': list('sale') });
    });

    it("nothing that is not the app's, and to nothing that is no name", async () => {
      const refusal = (marked: string, newName = 'other') => renamed(marked, newName).catch((error) => error.message);
      expect(await refusal(bind('text: title().len¦gth'))).to.contain('a package declares it');
      expect(await refusal(bind('text: title.pe¦ek()'))).to.contain('a package declares it');
      expect(await refusal(bind('text: $da¦ta'))).to.contain('cannot be renamed');
      expect(await refusal(bind('text: Ma¦th.PI'))).to.contain('cannot be renamed');
      expect(await refusal(bind('te¦xt: title'))).to.contain('cannot be renamed');
      expect(await refusal(bind('text: ti¦tle'), 'a"b')).to.contain('is not a name');
    });
  });

  describe('in an app that is not ours', () => {
    it('checks and completes', async () => {
      const file = other.path('src/cat.html');
      expect(await labels(bind('text: li¦'), file)).to.include.members(['name', 'lives']);
      await editor.diagnostics(file, 1);
    });

    it('renames in every view model that shares a template, under the paths that the editor uses', async () => {
      symlinkSync(other.root, elsewhere.path('link'), 'junction');
      const file = elsewhere.path('link/src/cat.ts');
      const edit = await ask('rename', other.read('src/cat.ts').replace('na', '$&¦'), file, { newName: 'label' });
      const expected = ['cat.ts', 'dog.ts', 'dog.html', 'shared.html'].map((name) => [
        name,
        other.read(`src/${name}`).replace(/\bname\b/, 'label'),
      ]);
      expect(editor.applied(edit)).to.eql(Object.fromEntries(expected));
      for (const uri of Object.keys(edit.changes)) expect(uri).to.contain('/link/src/');
    });
  });

  describe('in an app in JavaScript', () => {
    const at = (file: string, before: string): [string, string] => [
      plain.read(file).replace(before, '$&¦'),
      plain.path(file),
    ];
    const members: Array<[what: string, template: string, name: string, definition: string, script: string]> = [
      ['an AMD module', 'js/basket.html', 'total', 'basket.js:5 total', 'js/basket.js'],
      ["a server's page", 'Views/Stock.cshtml', 'count', 'Stock.cshtml:3 count', 'Views/Stock.cshtml'],
      ['a string', 'js/vote.js', 'score', 'vote.js:1 score', 'js/vote.js'],
    ];
    for (const [what, template, name, definition, declaring] of members) {
      it(`completes, explains, finds and renames a member in ${what}`, async () => {
        const [marked, file] = at(template, `text: ${name[0]}`);
        expect(await labels(marked, file)).to.include(name);
        expect((await ask('hover', marked, file)).contents.value).to.include(`${name}: `);
        expect((await ask('definition', marked, file)).map((found) => editor.describe(found))).to.include(definition);

        const texts = [template, declaring].map((one) => [
          one.split('/').pop(),
          plain.read(one).replaceAll(name, 'other'),
        ]);
        expect(await renamed(marked, 'other', file)).to.eql(Object.fromEntries(texts));
        const fromScript = plain.read(declaring).replace(new RegExp(`(?=${name} =)`), '¦');
        expect(await renamed(fromScript, 'other', plain.path(declaring))).to.eql(Object.fromEntries(texts));
      });
    }

    it("renames a factory's parameter, as TypeScript does", async () => {
      const [marked, file] = at('js/basket.js', '= kn');
      expect((await renamed(marked, 'ko', file))['basket.js'])
        .to.include('function (ko, ')
        .and.include('= ko.observable');
    });
  });

  it('says how to start it', () => {
    const { status, stderr } = spawnSync(process.execPath, [bin, 'lsp'], { encoding: 'utf8' });
    expect(stderr).to.contain('southpaw lsp --stdio');
    expect(status).to.equal(1);
  });
});
