import { expect } from 'chai';
import { showError } from 'southpaw/loader';
import { button, mountMarkup, until } from 'southpaw/testing';

describe('the error view', () => {
  const logError = console.error;
  beforeEach(() => (console.error = () => {}));
  afterEach(() => (console.error = logError));

  it('ignores Retry during an attempt, and offers it again if the attempt leaves the view in place', async () => {
    const host = await mountMarkup('<p></p>');
    const attempts: Array<(passed: boolean) => void> = [];
    showError(host, new Error('No answer.'), () => new Promise((resolve) => attempts.push(resolve)));
    const retry = button(host, 'Retry');
    retry.click();
    retry.click();
    expect(attempts).to.have.length(1);

    attempts[0](false);
    await until(() => !retry.ariaDisabled);
    retry.click();
    expect(attempts).to.have.length(2);
    attempts[1](false);
  });
});
