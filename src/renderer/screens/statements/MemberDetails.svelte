<script lang="ts">
  import { COMMUNITY_KINDS } from '../../../core/billing/lines.ts';
  import { call, type CallOutput } from '../../lib/api.ts';
  import { useApp } from '../../lib/app.svelte.ts';
  import { Card, type CellEdit, type Column, DataTable } from '../../ui/index.ts';
  import { KIND_LABELS } from './billing-form.svelte.ts';

  type Member = CallOutput<'billing.get'>['members'][number];

  let { members, languages }: CallOutput<'billing.get'> = $props();
  const app = useApp();

  const columns = $derived<Column<Member>[]>([
    { key: 'name', label: 'Member', value: (row) => row.name },
    { key: 'number', label: 'Customer number', value: (row) => row.number || row.id, edit: { type: 'text' } },
    {
      key: 'language',
      label: 'Language',
      value: (row) => row.language,
      edit: { type: 'select', options: languages },
    },
    ...COMMUNITY_KINDS.map((kind): Column<Member> => ({
      key: kind,
      label: KIND_LABELS[kind],
      unit: '% VAT',
      value: (row) => row.vatPercent[kind],
      edit: { type: 'number', min: 0 },
    })),
  ]);

  function edited(member: Member, { key, value }: CellEdit<Member>): Member {
    if (key === 'number') return { ...member, number: value === member.id ? '' : String(value ?? '') };
    if (key === 'language') return { ...member, language: value as string | null };
    const rates = Object.entries({ ...member.vatPercent, [key]: value }).filter(
      ([, percent]) => percent !== null,
    );
    return { ...member, vatPercent: Object.fromEntries(rates) };
  }

  async function save(edits: CellEdit<Member>[]): Promise<void> {
    const byMember = Map.groupBy(edits, ({ row }) => row.id);
    await call(
      'billing.setCustomers',
      [...byMember.values()].map((own) => own.reduce(edited, own[0].row)),
    );
    await app.refresh();
  }
</script>

<Card
  title="Per member"
  description="An empty cell takes the community’s setting. You can paste from a spreadsheet."
>
  <DataTable
    label="Billing details per member"
    rows={members}
    {columns}
    rowKey={(row) => row.id}
    onedit={save}
    emptyText="There are no members yet."
  />
</Card>
