import { expect } from 'chai';
import { namesInMarkup } from './uses';

describe('finding the components of a template', () => {
  const shown = {
    'an element in any case': '<p><User-Card params="a: 1"></User-Card></p>',
    'a component binding': `<div data-bind="visible: a, component: 'user-card'"></div>`,
    'a binding with params': `<tr data-bind='component: { params: { name: "other" }, "name": "user-card" }'></tr>`,
    'a virtual element': `<!-- ko component: { name: 'user-card' } --><!-- /ko -->`,
    'a slot': '<template slot="row"><user-card></user-card></template>',
    'a named template': '<script type="text/html" id="row"><user-card></user-card></script>',
  };
  for (const [name, markup] of Object.entries(shown)) {
    it(`finds one in ${name}`, () => expect(namesInMarkup(markup)).to.include('user-card').and.not.include('other'));
  }

  const notShown = {
    'a name that is given as a param': `<tabbed-navigation params="tabs: [{ component: 'user-card' }]"></tabbed-navigation>`,
    'a name that is chosen at run time': `<div data-bind="component: isOpen() ? 'user-card' : other"></div>`,
    'sample code': '<code>&lt;user-card&gt;</code><!-- <user-card></user-card> -->',
    'a binding that does not parse': `<div data-bind="component: ('user-card'"></div>`,
  };
  for (const [name, markup] of Object.entries(notShown)) {
    it(`passes over ${name}`, () => expect(namesInMarkup(markup)).not.to.include('user-card'));
  }
});
