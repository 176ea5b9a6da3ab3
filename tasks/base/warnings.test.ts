import { expect } from 'chai';
import { defer } from '../../scripts/e2e/cleanup';
import { warn, withWarningsSummedUp } from './warnings';

function printed() {
  const [lines, original] = [[], console.warn];
  defer(() => (console.warn = original));
  console.warn = (line) => lines.push(line);
  return lines;
}

const inFiles = (names) => [...names].map((file) => ({ file, message: 'is odd.' }));
const nextTurn = () => new Promise(setImmediate);

describe('warnings', () => {
  it('are summed up by kind for a whole task, also one that fails, and none is printed twice', async () => {
    const lines = printed();
    await withWarningsSummedUp(async () => {
      warn('letters', ...inFiles('abacd'));
      await nextTurn();
      warn('digits', ...inFiles('1234'));
      warn('letters', ...inFiles('def'));
      throw new Error('failed');
    }).catch(({ message }) => lines.push(message));
    const first = [...'abc123'].map((file) => `${file} is odd.`);
    expect(lines).to.eql([
      ...first,
      '3 more warnings about letters. --all-warnings lists them.',
      '4 is odd.',
      'failed',
    ]);
  });

  it('are summed up as they come in a server, which prints them again after a later edit', async () => {
    const lines = printed();
    warn('letters', ...inFiles('abcde'));
    await nextTurn();
    warn('letters', ...inFiles('e'));
    await nextTurn();
    expect(lines.slice(3)).to.eql(['2 more warnings about letters. --all-warnings lists them.', 'e is odd.']);
  });
});
