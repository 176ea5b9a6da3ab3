import { expect } from 'chai';
import ko from 'knockout';
import { afterTest } from '../test-support/cleanup';
import { bind, place, register, shown, texts } from '../test-support/page';
import { settle } from '../test-support/time';

describe('a markup transform', () => {
  let runs;
  beforeEach(() => {
    runs = 0;
    ko.markupTransforms.push((root) => {
      runs++;
      for (const element of root.querySelectorAll('[say]')) {
        element.setAttribute('data-bind', `text: ${element.getAttribute('say')}`);
        element.removeAttribute('say');
      }
    });
    afterTest(() => ko.markupTransforms.pop());
  });

  it('runs once over the root, and not for rows or for what they render', () => {
    const rows = ko.observableArray(['a', 'b']);
    const root = bind('<p data-bind="foreach: rows"><b say="$data"></b><i data-bind="html: $root.markup"></i></p>', {
      rows,
      markup: '<u say="1"></u>',
    });
    rows.push('c');
    expect([root.textContent, runs]).to.eql(['abc', 1]);
  });

  it('runs once over a named, component or slot template, however often it is used', async () => {
    place('<script type="text/html" id="named"><b say="1"></b></script>');
    register('say-part', {
      template: `<b say="2"></b><!-- ko foreach: [0, 0] --><!-- ko slot: 'extra' --><!-- /ko --><!-- /ko -->`,
    });
    const root =
      bind(`<p data-bind="template: { name: 'named', foreach: [0, 0] }"></p><p data-bind="template: 'named'"></p>
      <say-part><template slot="extra"><b say="3"></b></template></say-part><say-part></say-part>`);
    await settle();
    expect([texts(root, 'b').join(''), runs]).to.eql(['1112332', 4]);
  });

  it("does not edit the page's own template element", () => {
    const holder = place('<template id="named"><b say="1"></b></template>');
    expect(bind(`<p data-bind="template: 'named'"></p>`).textContent).to.equal('1');
    expect(shown(holder)).to.contain('say="1"');
  });
});
