export default class DataTableDemo {
  readonly classes = [
    { name: 'Flyweight', pounds: 112 },
    { name: 'Bantamweight', pounds: 118 },
    { name: 'Featherweight', pounds: 126 },
    { name: 'Lightweight', pounds: 135 },
    { name: 'Welterweight', pounds: 147 },
    { name: 'Middleweight', pounds: 160 },
    { name: 'Cruiserweight', pounds: 200 },
  ];
}
