import { expect } from 'chai';
import ko from 'knockout';

describe('ko.toJS and ko.toJSON', () => {
  it('unwrap observables at any depth, and observables in observables', () => {
    const fleet = { ships: ko.observableArray([{ name: ko.observable(ko.pureComputed(() => 'Tern')) }]) };
    expect(ko.toJS(ko.observable(fleet))).to.eql({ ships: [{ name: 'Tern' }] });
  });

  it('keep dates, patterns and functions as they are', () => {
    const kept = { launched: new Date(0), pattern: /a/, sail() {} };
    const copy = ko.toJS(kept);
    expect(Object.keys(kept).filter((key) => copy[key] !== kept[key])).to.eql([]);
    expect(copy).not.to.equal(kept);
  });

  it('copy a cycle as a cycle', () => {
    const ship = { tender: ko.observable() };
    ship.tender({ mother: ship });
    const copy = ko.toJS(ship);
    expect(copy.tender.mother).to.equal(copy);
  });

  it('make a computed depend on all that they read', () => {
    const name = ko.observable('Tern');
    const json = ko.computed(() => ko.toJSON({ ships: [{ name }] }));
    name('Skua');
    expect(json()).to.equal('{"ships":[{"name":"Skua"}]}');
  });

  it('pass on the replacer and the indentation', () => {
    expect(ko.toJSON({ a: ko.observable(1), b: 2 }, ['a'], 1)).to.equal('{\n "a": 1\n}');
  });

  it('keep a key named __proto__ as data', () => {
    const json = '{"__proto__":{"admin":true}}';
    expect([ko.toJS(JSON.parse(json)).admin, ko.toJSON(JSON.parse(json))]).to.eql([undefined, json]);
  });

  describe('honour a toJSON method', () => {
    class Position {
      degrees = ko.observable(51);
      scratch = 'private';
      toJSON() {
        return `${ko.unwrap(this.degrees)}°`;
      }
    }

    it('of a base class, inside other values', () => {
      class Waypoint extends Position {}
      expect(ko.toJSON({ route: ko.observableArray([new Waypoint()]) })).to.equal('{"route":["51°"]}');
    });

    it('that calls other methods and getters of its class', () => {
      class Fix extends Position {
        get hemisphere() {
          return ko.unwrap(this.degrees) < 0 ? 'S' : 'N';
        }
        toJSON() {
          return super.toJSON() + this.hemisphere;
        }
      }
      expect(ko.toJSON(new Fix())).to.equal('"51°N"');
    });

    it('that reads Sets, Maps, typed arrays and the getters of what it holds', () => {
      class Berth {
        metres = ko.observable(9);
        get feet() {
          return ko.unwrap(this.metres) * 3;
        }
      }
      class Port {
        name: any = ko.observable('oslo');
        flags = new Set([ko.observable('a'), 'b']);
        berths = ko.observable(new Map([['north', new Berth()]]));
        toJSON() {
          const berths = Array.from(ko.unwrap(this.berths), ([side, berth]) => [side, berth.feet]);
          return [this.name.toUpperCase(), Array.from(this.flags), berths];
        }
      }
      class Tides {
        heights = Uint8Array.of(1, 2);
        toJSON() {
          return Array.from(this.heights);
        }
      }
      class Tags extends Set {
        toJSON() {
          return [...this];
        }
      }
      expect(ko.toJSON([new Port(), new Tides(), new Tags(['x']), new Set([1])])).to.equal(
        '[["OSLO",["a","b"],[["north",27]]],[1,2],["x"],{}]',
      );
    });

    it('that returns a copy of its object', () => {
      class Log {
        miles = ko.observable(7);
        draft = 'private';
        toJSON() {
          const copy = ko.toJS(this);
          delete copy.draft;
          return copy;
        }
      }
      expect(ko.toJSON(new Log())).to.equal('{"miles":7}');
    });

    it('but not one that only hands its object to ko.toJSON, nor in ko.toJS', () => {
      class Order {
        id = ko.observable(7);
        toJSON() {
          return ko.toJSON(this);
        }
      }
      expect([new Order().toJSON(), ko.toJSON([new Order()])]).to.eql(['{"id":7}', '[{"id":7}]']);
      expect(JSON.stringify(ko.toJS(new Position()))).to.equal('{"degrees":51,"scratch":"private"}');
    });

    it('that reads private fields, and that of a built-in class', () => {
      class Secret {
        #code = 42;
        toJSON() {
          return this.#code;
        }
      }
      expect(ko.toJSON([new Secret(), new URL('https://example.com/')])).to.equal('[42,"https://example.com/"]');
    });

    it('that is assigned to a prototype or an array, and sees plain values', () => {
      const mark = Object.assign(
        Object.create({
          toJSON() {
            return this.depth + 1;
          },
        }),
        { depth: ko.observable(1) },
      );
      const marks = Object.assign([ko.observable('a'), 'b'], {
        toJSON() {
          return this.join('+');
        },
      });
      expect(ko.toJSON([mark, marks])).to.equal('[2,"a+b"]');
    });
  });
});
