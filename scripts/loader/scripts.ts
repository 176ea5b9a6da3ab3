import { amd, type Context } from './amd';
import { buildInfo } from './build-info';
import { failModules } from './failures';
import { type LoadError, wrongAnswer } from './load-error';
import { attempt } from './request';

interface TrustedTypes {
  createPolicy(name: string, rules: UrlPolicy): UrlPolicy;
}

interface UrlPolicy {
  createScriptURL(url: string): string;
}

/** Replaces how RequireJS fetches a script with a way that passes Trusted Types and notices every failure. */
export function hardenScripts(): void {
  // The policy never leaves this function, and `script-src` still decides which origins may run.
  const rules: UrlPolicy = { createScriptURL: (url) => url };
  const policy = (globalThis as { trustedTypes?: TrustedTypes }).trustedTypes?.createPolicy('southpaw', rules) ?? rules;

  amd.load = (context, id, url) => {
    loadScript(context, id, url, policy);
    // Asked for now, not when the script has arrived and names them. Should one fail, the script asks for it again.
    for (const needed of buildInfo().needs?.[id] ?? []) amd([needed], undefined, () => {});
  };
}

function loadScript(context: Context, id: string, url: string, policy: UrlPolicy): void {
  const { config } = context;
  const script = amd.createNode(config, id, url);
  let thrown: string | undefined;

  const onPageError = (event: ErrorEvent): void => {
    if (document.currentScript !== script) return;
    thrown = event.message;
    event.preventDefault();
  };

  const request = attempt(
    url,
    () => {
      removeEventListener('error', onPageError);
      context.completeLoad(id);
    },
    (error) => {
      removeEventListener('error', onPageError);
      // A script that is merely removed still runs when it arrives late, and its `define` would get another's name.
      document.implementation.createHTMLDocument().adoptNode(script);
      giveUp(context, id, script, error);
    },
  );

  script.onerror = () => request.failElement('JavaScript');
  script.onload = () => {
    // Of RequireJS's functions, only `undef` moves the script's `define` calls to the context and does nothing else.
    context.require.undef('');
    const isPlainScript = id in config.shim || id === url;
    if (!thrown && (context.defQueue.length || isPlainScript)) return request.succeed();
    context.defQueue.length = 0;
    if (!thrown) request.fail('did not call define(). A script that is not an AMD module needs a "shim" entry');
    else request.fail(thrown.includes("'<'") ? wrongAnswer : `did not run: ${thrown}`);
  };
  addEventListener('error', onPageError);

  script.dataset['requirecontext'] = context.contextName;
  script.dataset['requiremodule'] = id;
  script.src = policy.createScriptURL(request.url);
  config.onNodeCreated?.(script, config, id, url);
  amd.s.head.append(script);
}

function giveUp(context: Context, id: string, script: HTMLScriptElement, error: LoadError): void {
  const paths = context.config.paths[id];
  // RequireJS goes on to the next of several `paths`.
  if (Array.isArray(paths) && paths.length > 1) return context.onScriptError({ currentTarget: script });
  // A chunk holds many modules, and is fetched in the name of the first that was asked for.
  const waiting = Object.values(context.registry).filter(({ map, inited }) => map.url === error.url && !inited);
  failModules(context, waiting, error);
}
