import { pageJQuery } from '../dom/jquery';
import { setTemplateEngine, templateEngine } from './engine';
import type { BindingContext } from '../binding/types';
import type { NativeTemplateEngine, TemplateOptions, TemplateSource } from './types';

/**
 * The little of the jQuery.tmpl plugin that the engine uses.
 * @external
 */
interface WithTmpl {
  template(name: null, markup: string): unknown;
  tmpl: ((template: unknown, data: unknown[], item: object) => { appendTo(parent: Node): void }) & {
    tag: Record<string, { open: string }>;
  };
}

/** Resolves names as a binding does: on the data, and then on the context. */
function scopeOf(context: BindingContext): object {
  const ownerOf = (name: string | symbol): object => (name in Object(context.$data) ? Object(context.$data) : context);
  return new Proxy({}, { has: (_, name) => name in ownerOf(name), get: (_, name) => Reflect.get(ownerOf(name), name) });
}

function renderTemplateSource(
  source: TemplateSource,
  context: BindingContext,
  settings: TemplateOptions,
  owner?: Document,
): Node[] {
  const jQuery = pageJQuery() as unknown as WithTmpl | undefined;
  if (!jQuery?.tmpl) throw new Error('jqueryTmplTemplateEngine needs jQuery and the jQuery.tmpl plugin on the page.');
  // Each version of the plugin has its own name for the output, which its `html` tag shows.
  const output = /\w+\.push/.exec(jQuery.tmpl.tag.html.open)![0];
  jQuery.tmpl.tag.ko_script = { open: `${output}($1);` };
  if (!source.data('compiled')) source.data('compiled', jQuery.template(null, source.text() || ''));
  const { templateOptions } = settings as { templateOptions?: object };
  const holder = (owner || document).createElement('div');
  // The plugin finishes its nodes when they are appended.
  jQuery.tmpl(source.data('compiled'), [scopeOf(context)], { ...templateOptions }).appendTo(holder);
  return [...holder.childNodes];
}

/** Renders templates in the syntax of the jQuery.tmpl plugin. */
export const jqueryTmplTemplateEngine = function () {} as unknown as new () => NativeTemplateEngine;

Object.assign(Object.setPrototypeOf(jqueryTmplTemplateEngine.prototype, templateEngine.prototype), {
  renderTemplateSource,
  createJavaScriptEvaluatorBlock: (script: string): string =>
    `{{ko_script ((function(){return ${script.replace(/}(?=})/g, '} ')} })()) }}`,
});

// A page that loads the plugin first means to use it.
if ((pageJQuery() as unknown as WithTmpl | undefined)?.tmpl) setTemplateEngine(new jqueryTmplTemplateEngine());
