import { expect } from 'chai';
import { readAmd } from './amd-source';
import { needsExtras } from './needs-extras';

const script = (code: string, source = 'app/a.js') => needsExtras({ source, ...readAmd(code, 'a') });
const template = (text: string) => needsExtras({ source: 'app/a.html', words: new Set(), markup: [text] });

describe("telling whether a module may use the runtime's extras", () => {
  const cases: Record<string, [found: () => boolean, expected: boolean]> = {
    'a member': [() => script('ko.toJS(model)'), true],
    'a member in brackets': [() => script("ko['utils']"), true],
    'a destructured member': [() => script('const { when: once } = ko'), true],
    'an extender that is named elsewhere': [() => script('query.extend(settings)'), true],
    'an event': [() => script('list.subscribe(log, null, `arrayChange`)'), true],
    'a way to bind markup from elsewhere': [() => script('ko.applyBindings(model, node)'), true],
    'markup in a script': [() => script(`const html = '<input data-bind="checked: on">'`), true],
    'a form binding': [() => template(`<input data-bind="visible: a, 'value': b">`), true],
    'a member in a binding': [() => template('<!-- ko text: ko.toJSON($data) --><!-- /ko -->'), true],
    'a member in params': [() => template('<a-b params="item: ko.toJS(item)"></a-b>'), true],
    'a list callback': [() => template('<ul data-bind="foreach: { data: a, afterAdd }"></ul>'), true],
    'a slot': [() => template('<template slot="a"><form data-bind="submit: go"></form></template>'), true],
    'comments and prose': [() => script('// ko.toJS\nalert("Say when")'), false],
    "a module's id": [() => script("define(['app/components/utils'], () => {})"), false],
    'the text of a page': [() => template('<p title="when">Use ko.utils for a value: here</p>'), false],
    'a param that is named like a binding': [() => template('<a-b params="value: name"></a-b>'), false],
    'the router': [() => script('ko.components.get(name)', 'southpaw/router/index.ts'), false],
  };
  for (const [name, [found, expected]] of Object.entries(cases)) {
    it(`says ${expected ? 'yes' : 'no'} to ${name}`, () => expect(found()).to.equal(expected));
  }
});
