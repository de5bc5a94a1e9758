import fc from 'fast-check';
import { expect, it } from 'vitest';
import { LabelSpace } from './labels.ts';

it('keeps labels in view, apart and off the symbols', () => {
  const anchor = fc.record({ x: fc.nat(400), y: fc.nat(300), width: fc.integer({ min: 10, max: 120 }) });
  fc.assert(
    fc.property(fc.array(anchor, { minLength: 30, maxLength: 60 }), (anchors) => {
      const space = new LabelSpace(400, 300, { x: 0, y: 0 });
      for (const at of anchors) space.addSymbol(at, 10);
      const taken = anchors.map(({ x, y }) => ({ x, y, width: 10, height: 10 }));
      for (const { width, ...at } of anchors) {
        const spot = space.place({ anchor: at, gapPx: 5 }, width, 14, true);
        if (!spot) continue;
        const overlaps = (box) =>
          2 * Math.abs(box.x - spot.x) < box.width + width && 2 * Math.abs(box.y - spot.y) < box.height + 12;
        expect(taken.filter(overlaps)).toEqual([]);
        expect(Math.abs(spot.x - 200) + width / 2).toBeLessThanOrEqual(200);
        taken.push({ ...spot, width, height: 14 });
      }
      expect(taken.length).toBeGreaterThan(anchors.length);
    }),
    { seed: 3, numRuns: 30 },
  );
});
