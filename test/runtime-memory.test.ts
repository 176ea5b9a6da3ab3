import { expect } from 'chai';
import { openRuntimePage } from './support/runtime-page';

/** Mounts and removes components on demand, and keeps a weak reference to what each one made. */
function churningApp(ko: any) {
  const shared = { theme: ko.observable('light'), ports: ko.observableArray(['Cork', 'Vigo']) };
  const shout = ko.pureComputed(() => shared.theme().toUpperCase());
  let made = [];
  const watch = (object) => (made.push(new WeakRef(object)), object);

  ko.components.register('port-name', { template: '<b data-bind="text: name, click: () => {}"></b>' });
  ko.components.register('ship-card', {
    template: `<input data-bind="textInput: note, css: { dark: shout() === 'DARK' }">
      <select data-bind="options: ports, value: port"></select>
      <p data-bind="foreach: ports"><port-name params="name: $data + $root.theme()"></port-name></p>
      <!-- ko if: note --><!-- /ko --><!-- ko else --><i data-bind="slot: 'badge'"></i><!-- /ko -->`,
    viewModel: {
      createViewModel(params, { element }) {
        const label = watch(ko.pureComputed(() => shout() + params.id));
        ko.lifetime().own(shared.theme.subscribe(() => label()));
        ko.lifetime().setInterval(() => label(), 1e6);
        label();
        watch(element);
        return watch({ ...shared, shout, label, note: watch(ko.observable('')), port: ko.observable() });
      },
    },
  });

  const [rows, shown] = [ko.observableArray(), ko.observable(null)];
  ko.applyBindings({ ...shared, rows, shown });

  Object.assign(window, {
    subscriptions: () =>
      [shared.theme, shared.ports, shout, rows, shown].map((source) => source.getSubscriptionsCount()),
    churn(rounds) {
      made = [];
      for (let id = 0; id < rounds; id++) {
        const holder = id % 2 ? rows : shown;
        holder(id % 2 ? [watch({ id })] : watch({ id }));
        ko.tasks.runEarly();
        if (document.querySelectorAll('ship-card b').length !== 3) throw new Error('The card did not render.');
        shared.theme(id % 2 ? 'light' : 'dark');
        holder(null);
      }
      return made.length;
    },
    survivors: () => made.splice(0).filter((reference) => reference.deref()).length,
  });
}

describe('after 1,000 rounds of mounting and removing components', () => {
  it('they are collected, and the heap and the subscription counts are back where they began', async () => {
    const card =
      '<ship-card params="id: id"><template slot="badge"><b data-bind="text: $root.theme"></b></template></ship-card>';
    const markup = `<div data-bind="foreach: { data: rows, key: 'id' }">${card}</div><div data-bind="with: shown">${card}</div>`;
    const { page } = await openRuntimePage({ markup }, churningApp);
    const session = await page.context().newCDPSession(page);
    const collect = async () => {
      await session.send('HeapProfiler.collectGarbage');
      return (await session.send('Runtime.getHeapUsage')).usedSize;
    };
    async function churn() {
      expect(await page.evaluate('churn(1000)')).to.equal(5000);
      // The browser holds on to removed form controls until it has drawn a frame.
      await page.evaluate('new Promise((done) => requestAnimationFrame(() => setTimeout(done)))');
      await collect();
      expect(await page.evaluate('survivors()')).to.equal(0);
      return collect();
    }

    const subscriptions = await page.evaluate('subscriptions()');
    // The first rounds also leave compiled code behind.
    await churn();
    const before = await churn();
    const after = await churn();
    expect(await page.evaluate('subscriptions()')).to.eql(subscriptions);
    expect((after - before) / 1000, 'bytes left by a round').to.be.below(100);
  });
});

describe('a source that lives on', () => {
  it('holds no sleeping or disposed computed, no ended subscription and no former value', async () => {
    const { page } = await openRuntimePage({}, (ko: any) => {
      const source = ko.observable(0);
      const sleeper = ko.pureComputed(() => source());
      const cases = {
        sleeping: (held) => ko.pureComputed(() => [source(), held])(),
        wokenAndAsleep: (held) =>
          ko
            .pureComputed(() => [source(), held])
            .subscribe(() => {})
            .dispose(),
        disposed: (held) => ko.computed(() => [source(), held]).dispose(),
        unsubscribed: (held) => source.subscribe(() => held).dispose(),
        disposedWhileNotified(held) {
          const subscription = source.subscribe(() => [held, subscription.dispose()]);
          source(1);
        },
        neighbourOfASleeper(held) {
          const subscription = sleeper.subscribe(() => {});
          const node = Object.assign(document.createElement('b'), { held });
          ko.applyBindingsToNode(node, { visible: source });
          subscription.dispose();
          ko.cleanNode(node);
        },
        batched: (held) => ko.batch(() => [source(held), source(2)]),
        formerValue: (held) => [source(held), source(3)],
        stillSubscribed: (held) => source.subscribe(() => held),
      };
      const references = Object.entries(cases).map(([name, use]) => {
        const held = {};
        use(held);
        return [name, new WeakRef(held)] as const;
      });
      Object.assign(window, {
        source,
        sleeper,
        survivors: () => references.filter(([, held]) => held.deref()).map(([name]) => name),
      });
    });
    await (await page.context().newCDPSession(page)).send('HeapProfiler.collectGarbage');
    expect(await page.evaluate('survivors()')).to.eql(['stillSubscribed']);
  });
});
