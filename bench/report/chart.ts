import { withUnit } from './targets';

export interface Bar {
  label: string;
  value: number;
}

export interface Panel {
  title: string;
  caption: string;
  unit: string;
  bars: Bar[];
}

const PANEL_WIDTH = 400;
const LABEL_WIDTH = 104;
const LONGEST_BAR = 216;
const HEADING_HEIGHT = 46;
const BAR_PITCH = 24;
const MARGIN = 20;

// The chart has its own background, as the page that shows it may not follow the reader's colour scheme.
const style = `
    svg { font: 13px system-ui, sans-serif; fill: #1f2328; }
    .paper { fill: #fff; } .title { font-size: 15px; font-weight: 600; } .caption { font-size: 12px; fill: #59636e; }
    g rect { fill: #afb8c1; } .ours rect { fill: #0d6efd; } .ours text { font-weight: 600; }
    @media (prefers-color-scheme: dark) {
      svg { fill: #f0f6fc; } .paper { fill: #0d1117; } .caption { fill: #9198a1; }
      g rect { fill: #59636e; } .ours rect { fill: #4493f8; }
    }`;

function drawPanel({ title, caption, unit, bars }: Panel, x: number, y: number): string[] {
  const scale = LONGEST_BAR / Math.max(...bars.map(({ value }) => value));
  const drawBar = ({ label, value }: Bar, index: number): string => {
    const width = Math.round(value * scale);
    return (
      `<g${label === 'Southpaw' ? ' class="ours"' : ''} transform="translate(${x} ${y + HEADING_HEIGHT + index * BAR_PITCH})">` +
      `<text y="13">${label}</text><rect x="${LABEL_WIDTH}" width="${width}" height="17" rx="2"/>` +
      `<text x="${LABEL_WIDTH + width + 6}" y="13">${withUnit(value, unit)}</text></g>`
    );
  };
  return [
    `<text class="title" x="${x}" y="${y + 14}">${title}</text>`,
    `<text class="caption" x="${x}" y="${y + 32}">${caption}</text>`,
    ...bars.map(drawBar),
  ];
}

/** Draws bar charts, two abreast, as one SVG file. */
export function drawChart(panels: Panel[]): string {
  const panelHeight = HEADING_HEIGHT + Math.max(...panels.map(({ bars }) => bars.length)) * BAR_PITCH + MARGIN;
  const width = 2 * PANEL_WIDTH + MARGIN;
  const height = Math.ceil(panels.length / 2) * panelHeight + MARGIN;
  const shapes = panels.flatMap((panel, index) =>
    drawPanel(panel, MARGIN + (index % 2) * PANEL_WIDTH, MARGIN + Math.floor(index / 2) * panelHeight),
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" role="img">
  <title>Southpaw beside its peers</title>
  <style>${style}
  </style>
  <rect class="paper" width="100%" height="100%" rx="6"/>
  ${shapes.join('\n  ')}
</svg>
`;
}
