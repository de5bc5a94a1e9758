<script lang="ts">
  import * as Plot from '@observablehq/plot';
  import type { CallOutput } from '../../../main/api/contract.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import Chart from '../../ui/Chart.svelte';
  import { Card } from '../../ui/index.ts';

  type Row = CallOutput<'results.customers'>[number];

  const ROW_PX = 20;
  const MOST_NAMED_ROWS = 120;
  const LONGEST_NAME = 26;

  let { rows, onpick }: { rows: Row[]; onpick(row: Row): void } = $props();
  const { format } = useApp();

  const SIDES = [
    { label: 'Buys at', colour: 'var(--gain)', tariff: 'buyingTariffCt', alone: 'buyingAloneCt' },
    { label: 'Sells at', colour: 'var(--own)', tariff: 'sellingTariffCt', alone: 'sellingAloneCt' },
  ] as const;
  const sorted = $derived(
    rows.toSorted((a, b) => (a.buyingTariffCt ?? -Infinity) - (b.buyingTariffCt ?? -Infinity) || 0),
  );
  const named = $derived(rows.length <= MOST_NAMED_ROWS);

  function tariffChart(): Plot.PlotOptions {
    const points = sorted.flatMap((row, place) =>
      SIDES.flatMap((side) =>
        row[side.tariff] === null
          ? []
          : { ...side, row, place, ct: row[side.tariff], aloneCt: row[side.alone] },
      ),
    );
    const shortName = (place: number): string => {
      const { name } = sorted[place];
      return name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
    };
    const title = ({ row, label, ct, aloneCt }: (typeof points)[number]): string =>
      `${row.name}\n${label} ${format.tariff(ct)}\nGrid alone: ${format.tariff(aloneCt)}`;
    return {
      marginLeft: named ? 180 : 16,
      marginTop: 28,
      marginBottom: 8,
      x: {
        axis: 'top',
        label: null,
        grid: true,
        nice: true,
        inset: 12,
        tickSize: 0,
        tickFormat: (ct: number) => format.cents(ct),
      },
      y: {
        type: 'band',
        domain: [...sorted.keys()],
        axis: named ? 'left' : null,
        label: null,
        tickSize: 0,
        padding: 0,
        tickFormat: shortName,
      },
      color: { type: 'identity' },
      marks: [
        Plot.tickX(points, { y: 'place', x: 'aloneCt', stroke: 'var(--grid)', strokeWidth: 2 }),
        Plot.ruleY(points, {
          y: 'place',
          x1: 'aloneCt',
          x2: 'ct',
          stroke: 'colour',
          strokeOpacity: 0.45,
          strokeWidth: named ? 3 : 1,
        }),
        Plot.dot(points, { y: 'place', x: 'ct', fill: 'colour', r: named ? 4.5 : 2, tip: true, title }),
      ],
    };
  }
</script>

<Card
  title="Effective tariffs"
  description="The average price of each customer’s kWh, fees included. The further from the grid’s price, the larger the gain."
>
  <Chart
    label="Effective tariffs against the grid’s buying and selling prices"
    height={Math.min(rows.length, MOST_NAMED_ROWS) * (named ? ROW_PX : 5) + 36}
    legend={[...SIDES, { label: 'The grid’s prices', colour: 'var(--grid)', shape: 'line' }]}
    options={tariffChart}
    onpick={(point) => onpick((point as { row: Row }).row)}
  />
</Card>
