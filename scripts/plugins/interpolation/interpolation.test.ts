import { expect } from 'chai';
import ko from 'knockout';
import 'southpaw/plugins/interpolation';
import { mountMarkup } from 'southpaw/testing';

const mountOne = async (markup: string, data: object) => (await mountMarkup(markup, data)).lastElementChild as any;

describe('interpolation', () => {
  it('shows expressions in text, as text', async () => {
    const name = ko.observable('<b>Ann</b>');
    const element = await mountOne('<p>Hi {{ name }}, {{ 1, 2 }}{{ null }} {{ "{{" }}!</p>', { name });
    expect([element.textContent, element.children.length]).to.eql(['Hi <b>Ann</b>, 2 {{!', 0]);
    name('Bo');
    expect(element.textContent).to.equal('Hi Bo, 2 {{!');
  });

  it('shows them beside other nodes too, and in an element that serves as a template', async () => {
    const host = await mountMarkup(
      `<p>{{ a }}<br>{{ ko }}</p><p id="braces-c">{{ a }}</p><p data-bind="template: 'braces-c'"></p><p>{{ a }}{{ ko }}</p>`,
      { a: 1, ko: 2 },
    );
    expect([...host.children].map((p) => p.textContent)).to.eql(['12', '1', '1', '12']);
  });

  it('fills attributes, beside the bindings that the element has', async () => {
    const data = { id: ko.observable<any>(1), isOn: ko.observable(true) };
    const link = await mountOne(
      `<a href="#/a/{{ id }}" title='"{{ id }}"' class="n{{ id }}" data-bind="{ attr: { rel: 'next' }, css: { on: isOn } }"></a>`,
      data,
    );
    expect([link.hash, link.title, link.rel, link.className]).to.eql(['#/a/1', '"1"', 'next', 'n1 on']);
    data.id(null);
    expect([link.hash, link.title, [...link.classList].sort()]).to.eql(['#/a/', '""', ['n', 'on']]);
  });

  it('removes an attribute that is just a false expression, unless it is ARIA', async () => {
    const isOn = ko.observable(true);
    const button = await mountOne('<button disabled="{{ isOn }}" aria-pressed="{{ isOn }}"></button>', { isOn });
    expect([button.disabled, button.ariaPressed]).to.eql([true, 'true']);
    isOn(false);
    expect([button.disabled, button.ariaPressed]).to.eql([false, 'false']);
  });

  it("makes a control's value and checked two-way", async () => {
    const data = { name: ko.observable('Ann'), picks: ko.observableArray(), id: 'x' };
    const host = await mountMarkup(
      '<input value="{{ name }}"><input type="checkbox" value="{{ id }}" checked="{{ picks }}">',
      data,
    );
    const [text, box] = host.querySelectorAll('input');
    expect(text.value).to.equal('Ann');
    text.value = 'Bo';
    text.dispatchEvent(new Event('change'));
    box.click();
    expect([data.name(), data.picks()]).to.eql(['Bo', ['x']]);
  });

  it('works in lists, options and SVG', async () => {
    const items = ko.observableArray(['a']);
    const host = await mountMarkup(
      `<select data-bind="foreach: items"><option value="{{ $index }}">{{ $data }}</option></select>
       <svg viewBox="0 0 {{ items().length }} 1"></svg>`,
      { items },
    );
    items.push('b');
    expect([...host.querySelectorAll('option')].map(({ value, text }) => value + text)).to.eql(['0a', '1b']);
    expect(host.querySelector('svg')!.viewBox.baseVal.width).to.equal(2);
  });

  it('works in named templates, components and slots', async () => {
    ko.components.register('braces-card', { template: '<i>{{ word }}</i><b data-bind="slot: \'end\'"></b>' });
    const element = await mountOne(
      `<script type="text/html" id="braces-a">{{ word }}</script><template id="braces-b">{{ word }}</template>
       <p><u data-bind="template: 'braces-a'"></u><u data-bind="template: 'braces-b'"></u
       ><braces-card params="word: 'in'"><template slot="end">{{ word }}</template></braces-card></p>`,
      { word: 'out' },
    ).finally(() => ko.components.unregister('braces-card'));
    expect(element.textContent).to.equal('outoutinout');
  });

  describe('never reads bound data as markup', () => {
    const evil = '{{ run() }}';
    const markup = `<p title="{{ evil }}">{{ evil }}</p><p data-bind="text: evil, attr: { title: evil }"></p>
      <p data-bind="html: '<i>' + evil + '</i>'"></p>
      <div data-bind="foreach: [evil]"><p data-bind="if: true"><i title="{{ $data }}">{{ $data }}</i></p></div>`;
    const data = { evil, run: () => expect.fail('Data was run.') };
    const expectText = (host: Element) =>
      expect([...host.querySelectorAll('p')].map((p) => p.textContent)).to.eql(Array(4).fill(evil));

    it('in any binding', async () => {
      const host = await mountMarkup(markup, data);
      expectText(host);
      expect(host.querySelector('p')!.title).to.equal(evil);
    });

    it('when the markup around it is bound later', async () => {
      const outer = document.createElement('div');
      outer.setAttribute('data-bind', 'stopHere');
      ko.bindingHandlers.stopHere = { init: () => ({ controlsDescendantBindings: true }) };
      const before = outer.appendChild(await mountMarkup(markup, data)).innerHTML;
      ko.applyBindings(data, outer);
      delete ko.bindingHandlers.stopHere;
      expect(outer.firstElementChild!.innerHTML).to.equal(before);
    });

    it('when it is cleaned and bound again', async () => {
      const host = await mountMarkup(markup.split('<div')[0], data);
      host.removeAttribute('data-bind');
      ko.cleanNode(host);
      ko.applyBindings(data, host);
      expect([...host.children].map((p) => p.textContent)).to.eql(Array(3).fill(evil));
    });
  });

  it('leaves alone scripts, text areas and what opts out', async () => {
    const markup = '<textarea>{{ a }}</textarea><pre data-no-interpolation=""><b title="{{ a }}">{{ a }}</b></pre>';
    expect((await mountMarkup(markup)).innerHTML).to.equal(markup);
  });

  it('refuses an attribute that would run data as code', async () => {
    expect(await mountMarkup('<a onclick="go({{ id }})"></a>').catch(String)).to.contain('would run data as code');
  });
});
