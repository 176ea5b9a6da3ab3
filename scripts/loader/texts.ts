import text from 'text';
import { context } from './amd';
import { failModules } from './failures';
import { unreachable, wrongAnswer } from './load-error';
import { attempt } from './request';

/** Makes `text!` succeed only with the whole of the file that it asked for. */
export function hardenTexts(): void {
  // Otherwise a file on another origin is asked for as a script, `x.html.js`.
  text.useXhr = () => true;

  const load = text.load;
  text.load = (name, require, onLoad, config) => {
    // `!strip` asks for the body of a whole page.
    text.get = (url, callback, errback) => getText(url, name.endsWith('!strip'), callback, errback);
    const error = (cause: Error): void => {
      const module = context.registry[`text!${name}`];
      if (module) failModules(context, [module], cause);
      else onLoad.error(cause);
    };
    load(
      name,
      require,
      Object.assign((content: string) => onLoad(content), { error }),
      config,
    );
  };
}

function getText(
  url: string,
  mayBePage: boolean,
  callback: (content: string) => void,
  errback: (error: Error) => void,
): void {
  // Not `fetch`, which reads everything as UTF-8: this follows a byte-order mark or a declared charset.
  const xhr = new XMLHttpRequest();
  const request = attempt(
    url,
    () => callback(xhr.responseText.replace(/\r\n?/g, '\n')),
    (error) => {
      xhr.abort();
      errback(error);
    },
  );
  xhr.onerror = () => request.fail(unreachable);
  xhr.onload = () => {
    if (xhr.status !== 200) request.fail(`answered ${xhr.status}`);
    else if (!mayBePage && isWebPage(xhr.responseText)) request.fail(wrongAnswer);
    else request.succeed();
  };
  xhr.open('GET', request.url);
  xhr.send();
}

const isWebPage = (content: string): boolean => /^\s*(<!--[^>]*-->\s*)*<(!doctype html|html)[\s>]/i.test(content);
