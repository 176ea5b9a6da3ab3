import { expect } from 'chai';
import { buildAndServe, scratchApp, type Site, visit } from './support';

const files = {
  'app/pages/home/home.html': `
    <h1>Plugins</h1>
    <form data-bind="delegatedHandler: 'click'">
      <label>Name <input class="form-control" data-bind="textInput: name, validationElement: name"></label>
      <div data-bind="validationMessage: name"></div>
      <button data-click="add">Add</button>
    </form>
    <p title="{{ added }} added">{{ loud().join(' ') }}</p>
    <!-- ko if: added > 0 --><div data-bind="template: 'thanks'"></div><div data-bind="module: { name: 'echo', data: added }"></div><!-- /ko -->`,
  'app/pages/home/home.ts': `
    import ko from 'knockout';
    import { track } from 'southpaw/plugins/track';
    ${['debug', 'delegation', 'interpolation', 'modules', 'postbox', 'projections', 'validation', 'widgets']
      .map((name) => `import 'southpaw/plugins/${name}';`)
      .join('\n')}
    export default class Home {
      added = 0;
      name = ko.observable('').extend({ required: true }).publishOn('name');
      names = ko.observableArray();
      loud = this.names.map((name) => name.toUpperCase());
      constructor() { track(this, ['added']); }
      async add() {
        if (!(await ko.validation.group(this).validate())) return;
        this.names.push(this.name());
        this.added++;
      }
    }`,
  'app/templates/thanks.tmpl.html': '<p>Thanks, {{ name }}</p>',
  'app/templates/echo.tmpl.html': '<p>Echo {{ count }}: {{ name }}</p>',
  'app/modules/echo.ts': `
    import ko from 'knockout';
    export default class Echo {
      name = ko.observable().subscribeTo('name', true);
      constructor(public count) {}
    }`,

  'app/pages/widgets/widgets.html': `
    <h1>Widgets</h1>
    <button class="btn btn-secondary" data-bind="tooltip: { title: '<b>Tip</b>', placement: 'bottom' }">Hint</button>
    <button class="btn btn-secondary" data-bind="click: () => isShown(!isShown())">More</button>
    <button class="btn btn-primary" data-bind="click: () => isOpen(true)">Edit</button>
    <div data-bind="collapse: isShown"><p>Details</p></div>
    <p data-bind="shout: { word: word }"></p>
    <div class="modal fade" tabindex="-1" aria-label="Editor" data-bind="modal: isOpen">
      <div class="modal-dialog"><div class="modal-content"><div class="modal-body">
        <button class="btn btn-primary" autofocus data-bind="popover: { title: 'Rename' }">Rename
          <template><input class="form-control" aria-label="Word" data-bind="textInput: word"></template>
        </button>
        <button class="btn btn-secondary" data-bs-dismiss="modal">Close</button>
      </div></div></div>
    </div>`,
  'app/pages/widgets/shout.ts': `
    import $ from 'jquery';
    $.fn.shout = function (options) { return this.text(options === 'destroy' ? '' : options.word + '!'); };`,
  'app/pages/widgets/widgets.ts': `
    import ko from 'knockout';
    import { jqueryBinding } from 'southpaw/plugins/widgets';
    ko.bindingHandlers.shout = jqueryBinding('shout', { load: () => import('./shout') });
    export default class Widgets {
      isOpen = ko.observable(false);
      isShown = ko.observable(false);
      word = ko.observable('Hey');
    }`,
};

describe('the plugins, built for production and under the strict policy', () => {
  let site: Site;
  before(async () => (site = await buildAndServe(scratchApp(files))));

  it('work together, and fetch nothing before it is needed', async () => {
    const { page, requests } = await visit(site);
    const add = page.getByRole('button', { name: 'Add' });
    await add.click();
    await page.getByText('This field is required.').waitFor();
    expect(requests.filter((path) => /thanks|echo/.test(path))).to.eql([]);

    await page.getByLabel('Name').fill('<i>{{ added }}');
    await add.click();
    await page.getByText('Thanks, <i>{{ added }}').waitFor();
    await page.getByText('Echo 1: <i>{{ added }}').waitFor();
    expect(await page.getByTitle('1 added').textContent()).to.equal('<I>{{ ADDED }}');
    const loaded = `['jquery', 'bootstrap'].filter((id) => requirejs.defined(id))`;
    expect(await page.evaluate(loaded)).to.eql([]);
    expect(requests.filter((path) => /(jquery|bootstrap).*\.js$/.test(path))).to.eql([]);
  });

  it("run Bootstrap's widgets and a jQuery plugin, by mouse and keyboard", async () => {
    const { page } = await visit(site, '#/widgets');
    const button = (name: string) => page.getByRole('button', { name });
    const focused = () => page.evaluate('document.activeElement.ariaLabel ?? document.activeElement.innerText.trim()');
    await page.getByText('Hey!').waitFor();
    await button('More').click();
    await page.locator('.collapse.show').waitFor();

    await button('Hint').hover();
    await page.getByRole('tooltip', { name: '<b>Tip</b>' }).hover();
    await page.keyboard.press('Escape');
    await page.getByRole('tooltip').waitFor({ state: 'detached' });

    await button('Edit').click();
    await page.locator('[autofocus]:focus').waitFor();
    await page.keyboard.press('Enter');
    await page.getByRole('dialog', { name: 'Rename' }).getByLabel('Word').fill('Ho');
    await page.getByText('Ho!').waitFor();
    await page.keyboard.press('Tab');
    expect([await focused(), await page.locator('.popover').count()]).to.eql(['Close', 0]);

    await button('Rename').click();
    await page.keyboard.press('Escape');
    expect([await focused(), await page.locator('.modal.show').count()]).to.eql(['Rename', 1]);
    await button('Rename').click();
    await page.evaluate('location.hash = "#/"');
    await page.getByRole('heading', { name: 'Plugins' }).waitFor();
    expect(await page.locator('.modal, .modal-backdrop, .modal-open, .popover').count()).to.equal(0);
  });
});
