import { expect, test } from 'vitest';
import { fitted, zoomed, type Camera } from './camera';

const shown = ({ x, y, scale }: Camera, px: number, py: number) => [x + scale * px, y + scale * py];

test('a fitted drawing is whole and centred', () => {
  const camera = fitted({ x: -100, y: 50, width: 1000, height: 200 }, { width: 500, height: 300 });
  expect([shown(camera, -100, 50), shown(camera, 900, 250)]).toEqual([
    [0, 100],
    [500, 200],
  ]);
});

test('a zoom keeps what is under the pointer there, even at its limit', () => {
  const camera = { x: 10, y: 20, scale: 2 };
  for (const factor of [0.5, 3, 1e9]) {
    expect(shown(zoomed(camera, factor, { x: 110, y: 80 }), 50, 30)).toEqual([110, 80]);
  }
});
