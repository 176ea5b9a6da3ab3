import { expect } from 'chai';
import { shared } from '../scripts/e2e/cleanup';
import { strictPolicy } from '../tasks/serve/policy';
import { startDevServer, visit } from './support';
import { Scratch } from './support/scratch';

const page = (name: string, html: string, members: string, imports = '') => ({
  [`app/pages/${name}/${name}.html`]: `<h1>${name}</h1> <button data-bind="click: go">Go</button>\n${html}`,
  [`app/pages/${name}/${name}.ts`]: `import ko from 'knockout'; ${imports}\nexport default class {\n${members}\n}`,
});

const list = '<ul data-bind="foreach: lists[0]"><li data-bind="text: customer.name"></li></ul>';

const files = {
  'package.json': JSON.stringify({ southpaw: { policy: strictPolicy } }),
  'app/pages/layout.html': '<router-outlet></router-outlet>',
  'app/pages/home/home.html': '<h1>home</h1>',
  'app/user.ts': "import ko from 'knockout'; export const user = ko.observable('Ann');",
  'app/components/call-back/call-back.html': '<button data-bind="click: call">Call</button>',
  'app/components/call-back/call-back.ts': 'export default class { constructor(p) { this.call = () => p.save(); } }',
  ...page(
    'equal',
    ['one', 'two'].map((name) => `<div data-bind="with: ${name}">${list}</div>`).join('\n'),
    `one = { lists: [[{ customer: { name: 'Ann' } }]] }; two = { lists: [ko.observableArray()] };
    go() { this.two.lists[0].push({ customer: null }); }`,
  ),
  ...page(
    'curly',
    '<p title="{{ a().b }}">Dear {{ a().b }},\n you owe\n {{ c().d }}</p>',
    'a = ko.observable({}); c = ko.observable({}); go() { this.c(null); }',
    "import 'southpaw/plugins/interpolation';",
  ),
  ...page(
    'inline',
    `<button data-bind="enable: true &amp;&amp; true,\n click: () => order.customer.remove()">Remove</button>
    <call-back params="label: 'x',\n save: () => order.lines.pop()"></call-back>
    <script type="text/html" id="row">\n<b data-bind="text: order.total.x"></b></script>
    <p data-bind="template: { name: 'row', if: shown }"></p>
    <button data-bind="click: () => write()">Write</button>`,
    'order = {}; shown = ko.observable(); go() { this.shown(true); }\nwrite() { ko.pureComputed(() => 1)(2); }',
  ),
  ...page(
    'leaky',
    '',
    `own = ko.observable(); go() {} constructor() {
    user.subscribe(() => {});
    ko.computed(() => ko.pureComputed(user)());
    subscribe('news', () => {});
    this.own.subscribe(() => {}); ko.computed(this.own); ko.pureComputed(user)();
    ko.lifetime().own(ko.computed(user)); ko.lifetime().own(listen('news', () => {}));
    this.kept = user.subscribe(() => {}); subscribe('old', this.go);
    new ko.Lifetime().run(() => user.subscribe(() => {})); this.own.syncWith('mail');
    } dispose() { this.kept.dispose(); unsubscribe('old', this.go); }`,
    "import { user } from 'app/user'; import { listen, subscribe, unsubscribe } from 'southpaw/pubsub'; import 'southpaw/plugins/postbox';",
  ),
  ...page('breach', '', "go() {\ndocument.createElement('p').innerHTML = '<b></b>'; document.title = 'ran'; }"),
};

const server = shared((deferToEnd) =>
  startDevServer(new Scratch(deferToEnd).copy('app/boot', 'app/styles').write(files), { deferStop: deferToEnd }),
);

async function open(name: string) {
  const tab = await visit({ url: `${(await server()).url}#/${name}` });
  tab.allowErrors(/Cannot (read|write)|is not defined|Trusted|report-only/i);
  const reports = tab.page.locator('southpaw-overlay article');
  return {
    page: tab.page,
    click: (button: string) => tab.page.getByRole('button', { name: button, exact: true }).dispatchEvent('click'),
    /** Waits for this many reports, and gives their kinds and lines. */
    async places(count: number) {
      await reports.nth(count - 1).waitFor();
      const texts = await reports.allTextContents();
      return texts.map((text) => /^(.*?)app\/\S*\/([\w.-]+:\d+)/.exec(text)?.slice(1).join(' ') ?? text);
    },
    reports,
  };
}

describe('the overlay', () => {
  it('points at the one that threw of two equal bindings in equal lists', async () => {
    const { click, places } = await open('equal');
    await click('Go');
    expect(await places(1)).to.eql(['Binding error equal.html:3']);
  });

  it('points at the {{ }} that threw', async () => {
    const { click, places } = await open('curly');
    await click('Go');
    expect(await places(1)).to.eql(['Binding error curly.html:4']);
  });

  it('points at a function that is written in a template, at a named template, and at code that they call', async () => {
    const { click, places } = await open('inline');
    const expected = { Remove: 'inline.html:3', Call: 'inline.html:5', Go: 'inline.html:7', Write: 'inline.ts:4' };
    for (const [index, [button, place]] of Object.entries(expected).entries()) {
      await click(button);
      expect((await places(index + 1))[index]).to.equal(`Binding error ${place}`);
    }
  });

  it('names once each line that has left a listener behind, and none that has not', async () => {
    const { page, places, reports, click } = await open('leaky');
    for (const name of ['home', 'leaky', 'home', 'equal']) {
      await page.locator('h1').waitFor();
      await page.evaluate((hash) => (location.hash = hash), `#/${name}`);
      await page.locator('h1', { hasText: name }).waitFor();
    }
    // Reports arrive in order, so this one follows all the leaks.
    await click('Go');
    await reports.filter({ hasText: 'Binding error' }).waitFor();
    expect((await places(4)).slice(0, -1)).to.eql([4, 5, 6].map((line) => `Leak leaky.ts:${line}`));
    expect(await reports.first().textContent()).to.contain('ko.lifetime().own()');
  });

  it("names a breach of the app's policy, its file and the setting, and blocks nothing", async () => {
    const { page, click, places, reports } = await open('breach');
    await click('Go');
    expect(await places(1)).to.eql(['Policy breach.ts:4']);
    expect(await reports.textContent()).to.match(/innerHTML.*southpaw\.policy/);
    expect(await page.title()).to.equal('ran');
  });
});
