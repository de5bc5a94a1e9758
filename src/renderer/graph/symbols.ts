/** SVG paths around the origin, shared by the canvas and the legend. A branch's symbol lies along x. */
export const SYMBOLS = {
  /** The hatching of the square that stands for the wider grid, in a box of 20. */
  hatching: 'M-7 0 0 -7 7 0 0 7Z M-7 -7 7 7 M-7 7 7 -7',
  transformer: 'M2 0a6.5 6.5 0 1 0-13 0a6.5 6.5 0 1 0 13 0 M11 0a6.5 6.5 0 1 0-13 0a6.5 6.5 0 1 0 13 0',
  closedSwitch: 'M-5 -5h10v10h-10Z',
  openSwitch: 'M-8 0 6 -8 M8 -3v6',
  /** What an open switch cuts out of its line. */
  gap: 'M-8 -3h16v6h-16Z',
  arrow: 'M7 0 -5 -6 -3.5 0 -5 6Z',
};

/** The corners of a house, as x and y in turn, from -1 to 1. */
export const HOUSE = [0, -1, 1, -0.1, 0.74, -0.1, 0.74, 0.9, -0.74, 0.9, -0.74, -0.1, -1, -0.1];
