// Stands in for the text plugin in a production build, where templates are inlined and the real one would be 2 kB of
// dead weight. It serves what is left, a file that is named at run time, with the `get` that texts.ts gives it.
define(() => {
  const text = {
    load(name, require, onLoad) {
      const [path, flag] = name.split('!');
      const bodyOf = (content) => /<body[^>]*>\s*([^]+)<\/body>/i.exec(content)?.[1] ?? content;
      text.get(require.toUrl(path), (content) => onLoad(flag === 'strip' ? bodyOf(content) : content), onLoad.error);
    },
  };
  return text;
});
