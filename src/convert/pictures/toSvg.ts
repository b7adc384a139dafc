import type { NodeTypes } from '../../nodes/types.ts';
import { exitOf, type Project } from '../../project/Project.ts';
import { escapeXml } from '../escapeXml.ts';
import { colourOf } from '../../layout/colours.ts';
import { boundsOf, roundedPath, segmentsOf, type Size } from '../../layout/geometry.ts';
import { routeWires } from '../../layout/route.ts';
import { sceneOf, type Card, type Scene } from '../../layout/Scene.ts';
import { withPositions } from '../../layout/tidy.ts';
import { englishWords, type Words } from './words.ts';

const MARGIN = 32;
const HEADING = 36;
const LETTER_WIDTH = 7.3;
const SANS = 'Inter, system-ui, Arial, sans-serif';
const MONO = "'JetBrains Mono', Menlo, Consolas, 'DejaVu Sans Mono', monospace";
const [INK, MUTED, WIRE] = ['#1b1c22', '#5f6372', '#8f93a3'];

/** Wraps a text into at most `most` lines of about `room` characters. A wide character counts as two. */
function wrapped(text: string, room: number, most: number): string[] {
  const widthOf = (part: string): number =>
    part.length + (part.match(/[\u1100-\u115f\u2e80-\ud7ff\uff00-\uff60]/g)?.length ?? 0);
  const lines = [''];
  for (const [word] of text.slice(0, room * most * 2).matchAll(/\n|[^\S\n]+|[!-~]+|./gsu)) {
    for (const part of word.length > room ? word.split('') : [word]) {
      if (part === '\n' || (part.trim() !== '' && widthOf(lines.at(-1)! + part) > room)) lines.push('');
      if (part !== '\n') lines[lines.length - 1] += part;
    }
  }
  return lines.length > most
    ? [...lines.slice(0, most - 1), `${lines[most - 1]!.trimEnd().replace(/.$/u, '')}…`]
    : lines;
}

const textAt = (x: number, y: number, style: string, text: string): string =>
  `<text x="${x}" y="${y}" ${style}>${escapeXml(text.trimEnd())}</text>`;

function cardShapes({ x, y, width, height, node, read }: Card, words: Words): string {
  const { definition } = read;
  const [title, summary] = [read.label || words.title(node.type, read), definition?.summary(read.data) ?? ''];
  const isRound = definition?.family === 'terminal';
  const left = x + (isRound ? 22 : 14);
  const room = Math.floor((width - 2 * (left - x)) / LETTER_WIDTH);
  const lines = summary === '' ? [] : wrapped(summary, room, Math.floor((height - 20) / 16));
  const top = y + (height - 14 - 16 * lines.length) / 2;
  return [
    `<g><title>${escapeXml(`${title} ${summary}`.trim())}</title>`,
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="${isRound ? height / 2 : 8}" fill="${definition?.isComment ? '#fff7e6' : '#fff'}" stroke="${colourOf(definition)}" stroke-width="1.5"/>`,
    textAt(
      left,
      top + 11,
      lines.length > 0 ? `font-size="11" fill="${MUTED}"` : 'font-size="13" font-weight="600"',
      wrapped(title, room, 1)[0]!,
    ),
    ...lines.map((line, row) =>
      textAt(left, top + 26 + 16 * row, `font-size="12" font-family="${MONO}"`, line),
    ),
    '</g>',
  ].join('');
}

function draw(scene: Scene, words: Words): { shapes: string[]; bounds: ReturnType<typeof boundsOf> } {
  const routes = [...routeWires(scene, scene.wires)];
  const wires = routes.map(([{ edge, from }, points]) => {
    const [exit, start, second] = [exitOf(edge), points[0]!, points[1]];
    const name = exit === 'next' ? '' : wrapped(words.exit(scene.cards[from]!.read, exit), 13, 1)[0]!;
    const line = `<path d="${roundedPath(points)}" fill="none" stroke="${WIRE}" stroke-width="1.5" marker-end="url(#arrow)"${exit === 'error' ? ' stroke-dasharray="5 3"' : ''}/>`;
    return (
      line +
      (name &&
        textAt(
          start.x + 6,
          start.y + (second?.y === start.y ? -6 : 14),
          `font-size="11" fill="${MUTED}"`,
          name,
        ))
    );
  });
  const bounds = boundsOf([...scene.cards, ...routes.flatMap(([, points]) => segmentsOf(points))]);
  return { shapes: [...wires, ...scene.cards.map((card) => cardShapes(card, words))], bounds };
}

/** Every flow of a project, side by side. It holds no script, style sheet or link. */
export function toSvg(project: Project, types: NodeTypes, words = englishWords): string {
  return toSizedSvg(project, types, words).svg;
}

export function toSizedSvg(project: Project, types: NodeTypes, words: Words): Size & { svg: string } {
  const { flows } = withPositions(project, types);
  const top = MARGIN + (flows.length > 1 ? HEADING : 0);
  let [width, height] = [MARGIN, 0];
  const groups = flows.map((flow) => {
    const { shapes, bounds } = draw(sceneOf(flow, types), words);
    const heading =
      flows.length > 1
        ? `${textAt(width, MARGIN + 12, 'font-size="16" font-weight="600"', flow.name)}\n`
        : '';
    const group = `${heading}<g transform="translate(${width - bounds.x} ${top - bounds.y})">\n${shapes.join('\n')}\n</g>`;
    width += Math.ceil(bounds.width) + 2 * MARGIN;
    height = Math.max(height, top + Math.ceil(bounds.height) + MARGIN);
    return group;
  });
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}" font-family="${SANS}" fill="${INK}" xml:space="preserve">
<title>${escapeXml(project.name ?? flows[0]!.name)}</title>
<defs><marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="6" markerHeight="6" orient="auto"><path d="M0 0l8 4l-8 4z" fill="${WIRE}"/></marker></defs>
<rect width="100%" height="100%" fill="#fff"/>
${groups.join('\n')}
</svg>
`;
  return { svg, width, height };
}
