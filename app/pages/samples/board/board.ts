import 'southpaw/plugins/sortable';
import { Column } from './column';

// A page's view model ends when the user leaves. What is kept in its module lasts until the browser reloads.
const columns = [
  new Column('To do', [
    'Write the release notes',
    'Choose a brand colour',
    'Add an orders page',
    'Connect the back end',
  ]),
  new Column('Doing', ['Read the gallery', 'Try the dark theme'], 3),
  new Column('Done', ['Run npm start']),
];

export default class Board {
  readonly columns = columns;
}
