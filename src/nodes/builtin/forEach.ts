import * as z from 'zod/mini';
import { toIterable } from '../../expression/coercion.ts';
import { builtInNode, field, optionalField, type Execute } from '../definition.ts';
import { source } from '../schemas.ts';

interface Cursor {
  items: Iterator<unknown>;
  index: number;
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
    field('expression', list, 'list'),
    field('target', variable, 'variable'),
    ...optionalField('name', index, 'index'),
  ],
  summary: ({ variable, list, index }) => `${variable}${index ? `, ${index}` : ''} of ${list || '…'}`,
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
        frame[cursorSlot] = { items: toIterable(list(frame))[Symbol.iterator](), index: 0 } satisfies Cursor;
        return nextRound(frame);
      },
      nextRound,
    };
  },
  code: () => ({ kind: 'each', variable: 'variable', list: 'list', index: 'index' }),
});
