import { Formats } from '../languages/formats.ts';
import { mm, Sheet } from '../pdf/sheet.ts';
import { drawTable } from '../pdf/table.ts';
import type { MeetingContent } from './content.ts';
import { drawMembers, drawMethods } from './methods.ts';
import { drawEnergy, drawGrid, drawRecovery, drawTitle } from './overview.ts';
import { heading, type Page, prose } from './page.ts';

const LIMITS = [
  'Power flow is worked out by the DC approximation. It has no losses, voltage or reactive power, so it does not replace the grid operator’s own study.',
  'Wherever a regulator sets network charges, a fee by location is a proposal, or a way to split the community’s own bill among its members.',
  'The method is that of Bucher et al., “Grid Cost Allocation in Peer-to-Peer Electricity Markets”, ICAART 2025, with the settings above.',
];

function drawAssumptions(page: Page): void {
  const { sheet, content } = page;
  heading(page, 'Assumptions', 60);
  drawTable(sheet, {
    columns: [{}, { width: mm(95), align: 'left' }],
    rows: content.assumptions.map(({ label, value }) => ({ cells: [label, value] })),
  });
  if (content.remarks.length > 0) heading(page, 'About this data', 12);
  for (const remark of content.remarks) prose(page, remark);
  heading(page, 'What these figures cannot say', 20);
  for (const limit of LIMITS) prose(page, limit);
}

export function renderMeetingReport(content: MeetingContent): Promise<Uint8Array> {
  const { community, paper, currency, createdAt, programVersion } = content;
  const title = `${community}: report for the members’ meeting`;
  const sheet = new Sheet({ paper, title, author: community, language: 'en', date: new Date(createdAt) });
  const page = { sheet, content, formats: new Formats('en', currency) };
  for (const draw of [
    drawTitle,
    drawGrid,
    drawEnergy,
    drawRecovery,
    drawMethods,
    drawMembers,
    drawAssumptions,
  ])
    draw(page);
  return sheet.finish((number, pages) => ({
    left: `${community} · ${page.formats.days(content.days)} · Fairfeeder ${programVersion}`,
    right: `Page ${number} of ${pages}`,
  }));
}
