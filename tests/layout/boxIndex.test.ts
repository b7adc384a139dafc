import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BoxIndex } from '../../src/layout/BoxIndex.ts';
import { overlaps } from '../../src/layout/geometry.ts';

// Small ranges, so that boxes often touch, coincide or have no thickness.
const box = fc.record({ x: fc.nat(30), y: fc.nat(30), width: fc.nat(6), height: fc.nat(6) });
const boxes = fc.array(box, { maxLength: 100, size: 'max' });
const sorted = (found) => found.map((one) => JSON.stringify(one)).sort();

test('the index finds what a look at every box finds, while boxes are added', () => {
  fc.assert(
    fc.property(boxes, boxes, fc.nat(2), (first, added, margin) => {
      const [index, all] = [new BoxIndex([...first]), [...first]];
      for (const area of added) {
        const expected = all.filter((one) => overlaps(one, area, margin));
        expect(sorted(index.find(area, margin))).toEqual(sorted(expected));
        expect(index.find(area, margin, 2)).toHaveLength(Math.min(2, expected.length));
        index.add(area);
        all.push(area);
      }
    }),
    { seed: 1, numRuns: 40 },
  );
});

test('the index finds all of the nearest boxes', () => {
  fc.assert(
    fc.property(boxes, box, (all, { x, y }) => {
      const distanceTo = (to) =>
        Math.max(0, to.x - x, x - to.x - to.width) + Math.max(0, to.y - y, y - to.y - to.height);
      const least = Math.min(...all.map(distanceTo));
      expect(sorted(new BoxIndex([...all]).nearest(distanceTo, Infinity))).toEqual(
        sorted(all.filter((one) => distanceTo(one) === least)),
      );
    }),
    { seed: 1 },
  );
});
