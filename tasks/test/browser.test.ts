import { expect } from 'chai';
import { scratchFolder } from '../../test/support/scratch';
import { browserPlaces, findBrowser } from './browser';

describe('findBrowser', () => {
  it('takes CHROME_BIN before an installed browser, as a path or a command', async () => {
    const folder = scratchFolder({ 'bin/chromium': '', 'bin/mine': '' });
    for (const CHROME_BIN of [folder.path('bin/mine'), 'mine']) {
      expect(await findBrowser(folder.project, { CHROME_BIN, PATH: folder.path('bin') })).to.equal(
        folder.path('bin/mine'),
      );
    }
  });

  it('refuses a CHROME_BIN that does not exist, rather than test in another browser', async () => {
    const error = await findBrowser(scratchFolder().project, { CHROME_BIN: 'no-such-browser' }).catch(
      (thrown) => thrown,
    );
    expect(error.message).to.match(/CHROME_BIN is "no-such-browser"/);
  });

  it('knows where each system installs browsers', () => {
    expect(browserPlaces('win32', { 'PROGRAMFILES(X86)': 'C:\\P' })).to.include(
      'C:\\P\\Microsoft\\Edge\\Application\\msedge.exe',
    );
    expect(browserPlaces('darwin', {})).to.include('/Applications/Google Chrome.app/Contents/MacOS/Google Chrome');
    expect(browserPlaces('linux', { PATH: 'bin' }).join()).to.match(/bin.chromium/);
  });
});
