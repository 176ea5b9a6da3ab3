import { offerLabels } from './labels';

offerLabels(
  `<li data-bind="attr: { title: 'Item ' + id }"><b data-bind="text: id"></b><i data-bind="text: label"></i></li>`,
);
