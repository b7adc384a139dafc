import { colourOf } from '../../layout/colours.ts';
import { boundsOf, roundedPath, segmentsOf, type Size } from '../../layout/geometry.ts';
import { routeWires } from '../../layout/route.ts';
import { sceneOf, type Card, type Scene } from '../../layout/Scene.ts';
import { exitSigns, insetOf, outlineOf } from '../../layout/shapes.ts';
import { withPositions } from '../../layout/tidy.ts';
import type { NodeTypes } from '../../nodes/types.ts';
import { exitOf, type Position, type Project } from '../../project/Project.ts';
import { escapeXml } from '../escapeXml.ts';
import { englishWords, type Words } from './words.ts';

const MARGIN = 32;
const HEADING = 36;
const LETTER_WIDTH = 7.4;
const SANS = 'Inter, system-ui, Arial, sans-serif';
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

/** A colour as it looks when laid thinly over white. It is opaque, so that a loop's frame does not show through a card. */
function tint(colour: string, strength: number): string {
  const thinned = (hex: string): string =>
    Math.round(255 - (255 - parseInt(hex, 16)) * strength).toString(16);
  return colour.replace(/\w\w/g, thinned);
}

function cardShapes(card: Card, words: Words): string {
  const { x, y, width, height, node, read } = card;
  const { definition } = read;
  const [title, summary] = [read.label || words.title(node.type, read), words.summary(read)];
  const colour = colourOf(definition);
  const inset = insetOf(definition?.family);
  const room = Math.floor((width - 2 * inset) / LETTER_WIDTH);
  const pitch = definition?.isComment ? 18 : 15;
  const lines = summary === '' ? [] : wrapped(summary, room, Math.floor((height - 18) / pitch));
  const top = (height - 13 - pitch * lines.length) / 2;
  const [left, anchor] = definition?.isComment ? [inset, ''] : [width / 2, ' text-anchor="middle"'];
  return [
    `<g transform="translate(${x} ${y})"${anchor}><title>${escapeXml(`${title} ${summary}`.trim())}</title>`,
    `<path d="${outlineOf(card, definition?.family)}" fill="${tint(colour, 0.11)}" stroke="${colour}" stroke-width="1.5" stroke-linejoin="round"/>`,
    textAt(
      left,
      top + 11,
      lines.length > 0 ? `font-size="11" fill="${MUTED}"` : 'font-size="14" font-weight="600"',
      wrapped(title, room, 1)[0]!,
    ),
    ...lines.map((line, row) =>
      textAt(left, top + 25 + pitch * row, `font-size="${definition?.isComment ? 13 : 14}"`, line),
    ),
    '</g>',
  ].join('');
}

function frameShape(scene: Scene, loop: number): string {
  const { x, y, width, height } = scene.bodyOf(loop);
  const colour = colourOf(scene.cards[loop]!.read.definition);
  return `<rect x="${x}" y="${y}" width="${width}" height="${height}" rx="8" fill="${colour}" fill-opacity="0.08"/>`;
}

/** The name of an exit, and for `true` and `false` its sign, where its edge begins. */
function exitShapes(name: string, exit: string, [start, second]: Position[]): string {
  const sign = exitSigns.get(exit);
  const { x, y } = start!;
  const disc = sign
    ? `<g transform="translate(${x} ${y})"><circle r="8" fill="${sign.colour}"/><path d="${sign.path}" fill="none" stroke="#fff" stroke-width="1.8" stroke-linecap="round"/></g>`
    : `<circle cx="${x}" cy="${y}" r="4.5" fill="#fff" stroke="${WIRE}" stroke-width="1.5"/>`;
  const label = wrapped(name, 13, 1)[0]!;
  return (
    disc +
    textAt(x + 9, y + (second?.y === y ? -6 : 17), `font-size="12" fill="${sign?.colour ?? MUTED}"`, label)
  );
}

function draw(scene: Scene, words: Words): { shapes: string[]; bounds: ReturnType<typeof boundsOf> } {
  const routes = [...routeWires(scene, scene.wires)];
  const wires = routes.map(
    ([{ edge }, points]) =>
      `<path d="${roundedPath(points)}" fill="none" stroke="${WIRE}" stroke-width="1.5" marker-end="url(#arrow)"${exitOf(edge) === 'error' ? ' stroke-dasharray="5 3"' : ''}/>`,
  );
  const exits = routes.flatMap(([{ edge, from }, points]) => {
    const exit = exitOf(edge);
    return exit === 'next' ? [] : exitShapes(words.exit(scene.cards[from]!.read, exit), exit, points);
  });
  const frames = [...scene.frames.keys()].map((loop) => frameShape(scene, loop));
  const bounds = boundsOf([scene.bounds(), ...routes.flatMap(([, points]) => segmentsOf(points))]);
  return {
    shapes: [...frames, ...wires, ...scene.cards.map((card) => cardShapes(card, words)), ...exits],
    bounds,
  };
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
