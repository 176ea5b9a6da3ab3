import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { readJson, readText } from './read-text';

const clean = '<p>\n  Café – 12 € 🐾\n</p>\n';
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();

function read(bytes, reader: typeof readText | typeof readJson = readText) {
  const folder = scratchFolder({ 'app/file': bytes });
  return reader(folder.path('app/file'), folder.root);
}

describe('readText', () => {
  const savedAs = {
    'UTF-8': clean,
    'UTF-8 with a byte-order mark': `\uFEFF${clean}`,
    'UTF-8 with two marks': `\uFEFF\uFEFF${clean}`,
    'UTF-16LE': Buffer.from(`\uFEFF${clean}`, 'utf16le'),
    'UTF-16BE': utf16be(`\uFEFF${clean}`),
    'UTF-16LE without a mark': Buffer.from(clean, 'utf16le'),
    'UTF-16BE without a mark': utf16be(clean),
    CRLF: clean.replaceAll('\n', '\r\n'),
    CR: clean.replaceAll('\n', '\r'),
    'CRLF converted twice': clean.replaceAll('\n', '\r\r\n'),
    'UTF-16 with CRLF': Buffer.from(`\uFEFF${clean.replaceAll('\n', '\r\n')}`, 'utf16le'),
  };
  for (const [form, bytes] of Object.entries(savedAs)) {
    it(`reads ${form}`, () => {
      expect(read(bytes)).to.equal(clean);
    });
  }

  it('keeps blank lines that end in CR', () => {
    expect(read('a\r\rb')).to.equal('a\n\nb');
  });

  it('reads an empty file, and one that holds a replacement character', () => {
    expect(read('')).to.equal('');
    expect(read('\uFFFD')).to.equal('\uFFFD');
  });

  it('refuses windows-1252 by name, at the first character that it would garble', () => {
    expect(() => read(Buffer.from('<p>\r\n  Café', 'latin1'))).to.throw(
      /^app\/file:2:6 .*windows-1252.*Save it as UTF-8/,
    );
  });

  it('refuses UTF-16 that is cut short, and UTF-32', () => {
    expect(() => read(Buffer.from('\uFEFFab', 'utf16le').subarray(0, -1))).to.throw('cut short');
    expect(() => read(Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0]))).to.throw('UTF-32');
  });
});

describe('readJson', () => {
  it('reads an object behind a byte-order mark', () => {
    expect(read('\uFEFF{ "a": 1 }', readJson)).to.eql({ a: 1 });
  });

  it('says where the syntax goes wrong', () => {
    expect(() => read('{\n  "a": 1,\n}', readJson)).to.throw(/^app\/file:3:1 .*not valid JSON/);
  });

  it('refuses anything but an object', () => {
    for (const text of ['[]', 'null', '3']) expect(() => read(text, readJson)).to.throw('must hold a JSON object');
  });
});
