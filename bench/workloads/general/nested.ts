import ko from 'knockout';
import { offer } from '../../page/probe';
import { records } from '../../page/records';
import { listWorkload } from './list';

offer(
  listWorkload({
    markup: `
      <div data-bind="foreach: rows">
        <section>
          <h2 data-bind="text: label"></h2>
          <ul data-bind="foreach: tasks">
            <li>
              <!-- ko if: done --><s data-bind="text: label"></s><!-- /ko -->
              <span data-bind="with: owner"><b data-bind="text: name"></b><i data-bind="text: $parents[1].label"></i></span>
            </li>
          </ul>
        </section>
      </div>`,
    toRow: (group) => ({
      label: group.label,
      tasks: ko.observableArray(
        records(10, group.id * 10).map(({ id, label }) => ({
          label,
          done: ko.observable(id % 2 === 0),
          owner: ko.observable({ name: 'first' }),
        })),
      ),
    }),
    change({ tasks }) {
      for (const { done, owner } of tasks()) {
        done(!done());
        owner({ name: 'second' });
      }
    },
  }),
);
