import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';

// Machado, Oliveira and Fernandes (2009), at full severity, on linear RGB.
// prettier-ignore
const VISIONS = {
  protanopia: [[0.152286, 1.052583, -0.204868], [0.114503, 0.786281, 0.099216], [-0.003882, -0.048116, 1.051998]],
  deuteranopia: [[0.367322, 0.860646, -0.227968], [0.280085, 0.672501, 0.047413], [-0.01182, 0.04294, 0.968881]],
  tritanopia: [[1.255528, -0.076749, -0.178779], [-0.078411, 0.930809, 0.147602], [0.004733, 0.691367, 0.3039]],
};
// prettier-ignore
const RGB_TO_RELATIVE_XYZ = [[0.4339, 0.3762, 0.1899], [0.2126, 0.7152, 0.0722], [0.0177, 0.1095, 0.8728]];
/** In CIELAB, where about 2 is just noticeable. */
const LEAST_DIFFERENCE = 12;

const times = (matrix, vector) =>
  matrix.map((row) => row.reduce((sum, weight, at) => sum + weight * vector[at], 0));

function seenAsLab(hex, vision) {
  const linear = [1, 3, 5]
    .map((at) => parseInt(hex.slice(at, at + 2), 16) / 255)
    .map((value) => (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4));
  const seen = times(vision, linear).map((value) => Math.min(1, Math.max(0, value)));
  const [x, y, z] = times(RGB_TO_RELATIVE_XYZ, seen).map(Math.cbrt);
  return [116 * y - 16, 500 * (x - y), 200 * (y - z)];
}

const [light, dark] = readFileSync(new URL('tokens.css', import.meta.url), 'utf8').split(
  "[data-theme='dark']",
);

describe.each(Object.entries({ light, dark }))('the %s theme', (_, css) => {
  const colour = (token) => new RegExp(`--${token}: (#\\w{6})`).exec(css)?.[1];

  it.each(Object.entries(VISIONS))('keeps its data colours apart with %s', (_, vision) => {
    for (const tokens of [
      ['own', 'community', 'grid', 'fee', 'gain', 'loss'],
      [0, 1, 2, 3, 4].map((step) => `utilisation-${step}`),
    ]) {
      const labs = tokens.map((token) => seenAsLab(colour(token), vision));
      labs.forEach((a, first) =>
        labs.slice(0, first).forEach((b, second) => {
          const difference = Math.hypot(...a.map((value, at) => value - b[at]));
          expect(difference, `${tokens[first]} and ${tokens[second]}`).toBeGreaterThan(LEAST_DIFFERENCE);
        }),
      );
    }
  });
});
