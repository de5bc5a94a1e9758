export interface LegendItem {
  label: string;
  colour: string;
  shape?: 'box' | 'line' | 'dashed';
}

/** A continuous scale, with the words at its two ends. */
export interface LegendRamp {
  colours: string[];
  from: string;
  to: string;
}
