import * as z from 'zod/mini';
import { phrase } from '../../errors/Phrase.ts';
import { isIterable, notIterable } from '../../expression/coercion.ts';
import type { Seen } from '../../expression/explain/facts.ts';
import { because, type Reason } from '../../expression/explain/Reason.ts';
import { isPlainObject } from '../../expression/values.ts';
import { cardWords } from '../cardMessages.ts';
import { builtInNode, field, optionalField, usedAs, type Execute } from '../definition.ts';
import { source } from '../schemas.ts';

interface Cursor {
  items: Iterator<unknown>;
  index: number;
}

function notAList(seen: Seen): Reason {
  const { value, part } = seen;
  const forObject = isPlainObject(value) ? phrase('advice.useValues', { part }) : undefined;
  return because(seen, 'why.forEach', {}, typeof value === 'number' ? phrase('advice.useCount') : forObject);
}

export const forEachNode = builtInNode({
  type: 'forEach',
  title: 'For each',
  family: 'loop',
  plans: ['standard'],
  data: z.object({ variable: source, list: source, index: source }),
  initial: (unused) => ({ variable: unused('item') }),
  exits: () => ['body', 'done'],
  fields: ({ variable, list, index }) => [
    ...usedAs('list', field('expression', list, 'list')),
    field('target', variable, 'variable'),
    ...optionalField('name', index, 'index'),
  ],
  summary: ({ variable, list, index }) => `${variable}${index ? `, ${index}` : ''} of ${list || '…'}`,
  cardWords: ({ variable, list, index }) =>
    cardWords('card.forEach', { variable: index ? `${variable}, ${index}` : variable, list }),
  compile(_data, compiler) {
    const list = compiler.expression('list');
    const store = compiler.store('variable');
    const index = compiler.slot('index');
    const cursorSlot = compiler.hiddenSlot();
    const [body, done] = [compiler.exit('body'), compiler.exit('done')];
    const nextRound: Execute = (frame) => {
      const cursor = frame[cursorSlot] as Cursor;
      const item = cursor.items.next();
      if (item.done) return done;
      store(frame, item.value);
      if (index !== undefined) frame[index] = cursor.index++;
      return body;
    };
    return {
      begin(frame) {
        const items = list(frame);
        if (!isIterable(items)) throw compiler.explain(notIterable(items), 'list', items, notAList);
        frame[cursorSlot] = { items: items[Symbol.iterator](), index: 0 } satisfies Cursor;
        return nextRound(frame);
      },
      nextRound,
    };
  },
  code: () => ({ kind: 'each', variable: 'variable', list: 'list', index: 'index' }),
});
