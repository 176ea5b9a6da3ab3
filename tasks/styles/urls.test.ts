import { expect } from 'chai';
import { replaceUrls } from './urls';

function urlsIn(css) {
  const urls = [];
  replaceUrls(css, ({ url }) => {
    urls.push(url);
    return url;
  });
  return urls;
}

describe("a style sheet's URLs", () => {
  const found = {
    'a { b: url(a.png), URL( "b c.png" ), url(\'d).png\') }': ['a.png', 'b c.png', 'd).png'],
    'a { b: url(a\\ b\\).png), url("\\e9 .png") }': ['a b).png', 'é.png'],
    '@import /* why */ "a.css" layer(x); @import url(b.css); a { content: "c" }': ['a.css', 'b.css'],
    'a { b: image-set("a.avif" type("image/avif"), url(b.png) 2x, "c.png" 3x); content: "d" }': [
      'a.avif',
      'b.png',
      'c.png',
    ],
    "a { b: -webkit-image-set('a.png' calc((1 + 1) * 1x), 'b.png' 1x) }": ['a.png', 'b.png'],
    '/* url(a.png) */ a::after { content: "url(b.png) \\" url(c.png)"; b: my-url(d) }': [],
    '@font-face { src: local("A"), url(a.woff2) format("woff2") }': ['a.woff2'],
  };
  for (const [css, urls] of Object.entries(found)) it(`are found in ${css}`, () => expect(urlsIn(css)).to.eql(urls));

  it('stay as they were written unless replaced, but for the strings of image-set()', () => {
    const css = "a { b: url( 'a.png' ), url(b.png), image-set('c.png' 1x) }";
    const replaced = replaceUrls(css, ({ url }) => (url === 'b.png' ? 'x".png' : url));
    expect(replaced).to.equal(`a { b: url( 'a.png' ), url("x%22.png"), image-set(url('c.png') 1x) }`);
  });

  it('may be megabytes long', () => {
    const data = `data:font/woff2;base64,${'A'.repeat(5e6)}`;
    expect(urlsIn(`a { b: url(${data}), url("${data}") }`).map(({ length }) => length)).to.eql([
      data.length,
      data.length,
    ]);
  });
});
