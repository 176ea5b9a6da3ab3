import { namedByApp } from '../prebundle/scan';
import type { Resolver } from '../resolve';

/** Those of the ids `css` and `less` that mean the kit's loader plugin, as the app has no other use for them. */
export function stylePlugins(resolver: Resolver): string[] {
  return ['css', 'less'].filter((id) => {
    if (resolver.config.maps(id)) return false;
    const target = resolver.id(id);
    // Less itself is a package of that name, which an app may import to run it in the browser.
    return !target || (target.kind === 'package' && ![...namedByApp(resolver)].includes(id));
  });
}

/** The code of the plugin at this address, if one is there. */
export function stylePluginAt(resolver: Resolver, address: string): string | undefined {
  const id = /(?:^|\/)(css|less)\.js$/.exec(address)?.[1];
  if (!id || address !== resolver.config.locate(id) || !stylePlugins(resolver).includes(id)) return undefined;
  return `define(['southpaw/loader/style-plugin'], ({ stylePlugin }) => stylePlugin('${id}'));\n`;
}
