import { expect } from 'chai';
import ko from 'knockout';
import { afterTest, patch } from '../test-support/cleanup';
import { bind, place } from '../test-support/page';

describe('a template engine', () => {
  function useEngine(engine) {
    ko.setTemplateEngine(engine);
    afterTest(() => ko.setTemplateEngine(ko.nativeTemplateEngine.instance));
  }

  it('can bring its own sources, whose text() may read observables', () => {
    const text = ko.observable('loading');
    useEngine(
      Object.assign(new ko.nativeTemplateEngine(), {
        makeTemplateSource: (name) => ({ text: () => `${name} ${text()}`, data() {} }),
      }),
    );
    const root = bind(
      `<p data-bind="template: { name: 'one', data: 0 }"></p><p data-bind="template: { name: 'row', foreach: [1, 2] }"></p>`,
    );
    text('<b data-bind="text: $data"></b>;');
    expect(root.textContent).to.equal('one 0;row 1;row 2;');
  });

  it("can override the native instance's renderTemplate, which then sees every row", () => {
    const [engine, rendered] = [ko.nativeTemplateEngine.instance, []];
    const original = engine.renderTemplate;
    patch(
      engine,
      'renderTemplate',
      (template, context, ...rest) => (rendered.push(context.$data), original.call(engine, template, context, ...rest)),
    );
    expect([bind('<p data-bind="foreach: [1, 2]"><b data-bind="text: $data"></b></p>').textContent, rendered]).to.eql([
      '12',
      [1, 2],
    ]);
  });

  it('can override makeTemplateSource on the prototype', () => {
    const original = ko.templateEngine.prototype.makeTemplateSource;
    patch(ko.templateEngine.prototype, 'makeTemplateSource', function (template, ...rest) {
      return template === 'remote' ? { text: () => 'fetched', data() {} } : original.call(this, template, ...rest);
    });
    expect(
      bind(`<p data-bind="template: { name: 'remote', foreach: [1] }"></p><p data-bind="foreach: [1]">!</p>`)
        .textContent,
    ).to.equal('fetched!');
  });

  it('that works on strings has its data-bind attributes rewritten, once', () => {
    const engine = Object.assign(new ko.templateEngine(), {
      createJavaScriptEvaluatorBlock: (script) => `[[${script}]]`,
      renderTemplateSource(source, context) {
        const run = (_, script) => new Function('ko', '$data', `with ($data) return ${script}`)(ko, context.$data);
        return ko.utils.parseHtmlFragment(source.text().replace(/\[\[(.*?)\]\](?!\])/gs, run));
      },
    });
    useEngine(engine);
    place(
      '<script type="text/html" id="tag">[[ 1 + 1 ]]<b data-bind="text: name"></b><!-- ko text: name --><!-- /ko --></script>',
    );
    const name = ko.observable('a');
    const root = bind(`<p data-bind="template: 'tag'"></p><p data-bind="template: 'tag'"></p>`, { name });
    name('b');
    expect(root.textContent).to.equal('2bb2bb');

    place('<script type="text/html" id="flow"><b data-bind="foreach: [1]"></b></script>');
    expect(() => bind(`<p data-bind="template: 'flow'"></p>`)).to.throw("does not support the 'foreach' binding");
  });

  it('must be one, and must say how it renders', () => {
    expect(() => ko.setTemplateEngine({})).to.throw('must inherit from ko.templateEngine');
    expect(() => new ko.templateEngine().renderTemplateSource()).to.throw('Override renderTemplateSource');
    expect(() => new ko.templateEngine().createJavaScriptEvaluatorBlock()).to.throw(
      'Override createJavaScriptEvaluatorBlock',
    );
  });

  it('can keep text, nodes and data in the built-in sources', () => {
    const [area, box] = place('<textarea>a</textarea><p></p>').children;
    const [named, anonymous] = [new ko.templateSources.domElement(area), new ko.templateSources.anonymousTemplate(box)];
    named.text('<i>b</i>');
    named.data('compiled', 1);
    anonymous.nodes(Object.assign(document.createElement('div'), { innerHTML: '<u>c</u>' }));
    expect([area.value, new ko.templateSources.domElement(area).data('compiled'), anonymous.text()]).to.eql([
      '<i>b</i>',
      1,
      '<u>c</u>',
    ]);
    anonymous.text('<s>d</s>');
    expect(anonymous.text()).to.equal('<s>d</s>');
  });
});

describe('a memo', () => {
  it('runs once, with its comment and the extra arguments', () => {
    const seen = [];
    const root = place(`<p>${ko.memoization.memoize((node, extra) => seen.push([node.nodeType, extra]))}</p>`);
    const id = ko.memoization.parseMemoText(root.firstChild.firstChild.data);
    ko.memoization.unmemoizeDomNodeAndDescendants(root, ['x']);
    expect([seen, root.innerHTML]).to.eql([[[Node.COMMENT_NODE, 'x']], '<p></p>']);
    expect(() => ko.memoization.unmemoize(id)).to.throw("Couldn't find any memo");
  });
});
