import { expect } from 'chai';
import { openRuntimePage } from './support/runtime-page';

const policy = "script-src 'self'; require-trusted-types-for 'script'; trusted-types knockout; style-src 'self'";

const withClass =
  '<p data-bind="text: (function () { class Word { text = \'compiled\' } return new Word().text; })()"></p>';
function bindOrExplain(ko: any) {
  try {
    ko.applyBindings({});
    return document.body.firstChild.textContent;
  } catch (error) {
    return error.message;
  }
}

describe('the runtime under a strict Content Security Policy', () => {
  it('binds, renders every sort of template and takes input, without one violation', async () => {
    const markup = `
      <script type="text/html" id="row"><li data-bind="text: \`\${$index() + 1}. \${name?.toUpperCase() ?? '-'}\`"></li></script>
      <template id="dot"><circle data-bind="attr: { r: size }"></circle></template>
      <input data-bind="textInput: draft.text">
      <button data-bind="click: function () { if (draft.text) crew.push({ ...draft, name: draft.text }); }">Add</button>
      <ol data-bind="template: { name: 'row', foreach: crew }"></ol>
      <svg data-bind="template: { name: 'dot', data: { size: 3 } }"></svg>
      <p data-bind="html: '<em>rich</em>', style: { width: 5 }, css: { lit: /^a/.test('ab') }, visible: true"></p>
      <crew-count params="count: crew().length"><template slot="unit">hands</template></crew-count>`;
    const { page } = await openRuntimePage({ markup, policy }, (ko: any) => {
      ko.components.register('crew-count', {
        template: `<b data-bind="text: count"></b> <i data-bind="slot: 'unit'"></i>`,
      });
      ko.applyBindings({ crew: ko.observableArray([{ name: null }]), draft: { text: '' } });
    });
    await page.getByRole('textbox').fill('<b>Ada');
    await page.getByRole('button').click();
    expect(await page.locator('li, em, crew-count').allTextContents()).to.eql(['1. -', '2. <B>ADA', 'rich', '2 hands']);
    expect(await page.locator('circle').evaluate((circle: SVGCircleElement) => circle.getBBox().width)).to.equal(6);
  });

  it('is really held to it', async () => {
    const { result, allowErrors } = await openRuntimePage({ policy }, () =>
      [() => new Function(''), () => (document.body.innerHTML = '<b></b>')].map((forbidden) => {
        try {
          return forbidden() && 'allowed';
        } catch (error) {
          return error.name;
        }
      }),
    );
    allowErrors(/Trusted/);
    expect(result).to.eql(['EvalError', 'TypeError']);
  });

  it("takes markup from the page's own policy", async () => {
    const markup = '<p data-bind="html: markup"></p>';
    const { result } = await openRuntimePage(
      { markup, policy: policy.replace('knockout', 'knockout page') },
      (ko: any) => {
        const own = (window as any).trustedTypes.createPolicy('page', { createHTML: (text) => text });
        ko.applyBindings({ markup: own.createHTML('<em>own</em>') });
        return document.querySelector('p').innerHTML;
      },
    );
    expect(result).to.equal('<em>own</em>');
  });

  it('names the binding, the column and the way out for syntax beyond its parser', async () => {
    const { result, allowErrors } = await openRuntimePage({ markup: withClass, policy }, bindOrExplain);
    allowErrors(/eval|Trusted/);
    expect(result)
      .to.contain('text: (function')
      .and.to.match(/column \d+/)
      .and.to.match(/view model/);
  });

  for (const [name, lenient] of Object.entries({
    'there is no policy': undefined,
    'the policy allows eval': policy.replace(';', " 'unsafe-eval';"),
  })) {
    it(`leaves that syntax to the browser where ${name}`, async () => {
      expect((await openRuntimePage({ markup: withClass, policy: lenient }, bindOrExplain)).result).to.equal(
        'compiled',
      );
    });
  }
});
