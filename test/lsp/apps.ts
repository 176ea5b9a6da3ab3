import type { Files } from '../support/scratch';

export const shopScript = `import ko from 'knockout';

export interface Order {
  customer: string;
  total: number;
}

export default class Shop {
  /** What the shop is called. */
  readonly title = ko.observable('Shop');
  readonly owner = ko.observable<{ name: string } | null>(null);
  readonly orders = ko.observableArray<Order>([]);

  remove = (order: Order): void => {
    this.orders.remove(order);
    this.title('Changed');
  };
}
`;

/** An app in the kit's folders. */
export const kitApp: Files = {
  'app/shared/bindings.ts': `import ko from 'knockout';
import 'southpaw/plugins/interpolation';

/** Fades its element in. */
ko.bindingHandlers['fade'] = { init() {} };
`,
  'app/components/order-list/order-list.ts': `export default class OrderList<Item> {
  readonly items: Item[];

  constructor({ items }: { items: Item[]; caption?: string }) {
    this.items = items;
  }
}
`,
  'app/components/order-list/order-list.html': `<h2 data-bind="slot: 'header'"></h2>
<ul data-bind="foreach: items"><li data-bind="slot: { name: 'row', data: $data }"></li></ul>
`,
  'app/pages/home/home.html': '<h1>Home</h1>',
  'app/pages/parts/[code]/code.html': '<h1 data-bind="text: code"></h1>',
  'app/pages/shop/shop.ts': shopScript,
  'app/pages/shop/shop.test.ts': `import Shop from './shop';\nit('has a name', () => void new Shop().title());\n`,
  'app/pages/shop/shop.html': '<h1 data-bind="text: title"></h1>\n',
};

/** An app that knows nothing of the kit, with a named template that two view models share. */
export const otherApp: Files = {
  'tsconfig.json': '{ "compilerOptions": { "strict": true, "types": [] } }',
  'src/cat.ts': 'export class Cat {\n  name = "Tom";\n  lives = 9;\n}\n',
  'src/cat.html': '<p data-bind="template: \'tag\'"></p>',
  'src/dog.ts': 'export class Dog {\r\n  name = "Rex";\r\n}\r\n',
  'src/dog.html': '<p data-bind="template: \'tag\'"></p>\r\n<b data-bind="text: name"></b>\r\n',
  'src/shared.html': '<script type="text/html" id="tag"><i data-bind="text: name"></i></script>',
};

/** An app in JavaScript, with no settings. */
export const plainApp: Files = {
  'js/basket.js': `define(['knockout', 'text!./basket.html'], function (knockout, template) {
  function Basket() {
    var self = this;
    /** What it all costs. */
    self.total = knockout.observable(0);
  }
  return { viewModel: Basket, template: template };
});`,
  'js/basket.html': '<b data-bind="text: total"></b>',
  'Views/Stock.cshtml': `<div id="stock"><b data-bind="text: count"></b></div>
<script>$(function () {
  function Stock() { this.count = @Model.Count; this.add = function () { this.count++; }; }
  ko.applyBindings(new Stock(), document.getElementById('stock'));
});</script>`,
  'js/vote.js': `ko.components.register('vote-box', { viewModel: class { score = 1 }, template: \`<b data-bind="text: score"></b>\` });`,
};
