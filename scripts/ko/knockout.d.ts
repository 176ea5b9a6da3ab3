// The types of the module `knockout`. In this form they serve both `import ko from` and `import * as ko from`, and
// show the members that plugins declare, just as lib/knockout.d.ts does.
import * as ko from './api';
export = ko;
