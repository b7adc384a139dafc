import * as z from 'zod/mini';
import { answerTypes, readAnswer } from '../answers.ts';
import { cardWords } from '../cardMessages.ts';
import { builtInNode, field } from '../definition.ts';
import { oneOf, source } from '../schemas.ts';

/** Text is what an answer is unless the card says otherwise. */
const typeOnCard = { string: '', number: ': number', integer: ': whole number', boolean: ': yes or no' };

export const askNode = builtInNode({
  type: 'ask',
  title: 'Ask',
  family: 'talk',
  plans: ['basic', 'standard'],
  waits: true,
  data: z.object({ variable: source, prompt: source, type: oneOf(answerTypes, 'string') }),
  storedSchema: ({ type }) => ({ type }),
  answerAs: (type) => ({ type }),
  exits: () => ['next'],
  fields: ({ variable, prompt }) => [field('text', prompt, 'prompt'), field('target', variable, 'variable')],
  summary: ({ variable, prompt, type }) =>
    variable ? `${variable}${typeOnCard[type]}${prompt && ` ← ${prompt}`}` : prompt,
  cardWords: ({ variable, prompt, type }) =>
    variable
      ? cardWords(type === 'string' ? 'card.ask' : `card.ask.${type}`, {
          variable,
          prompt: prompt || `${variable}?`,
        })
      : undefined,
  compile({ variable, type }, compiler) {
    const next = compiler.exit('next');
    const store = compiler.store('variable');
    const prompt = compiler.text('prompt');
    return (frame) =>
      compiler.perform({ kind: 'ask', question: { variable, type, prompt: prompt(frame) } }, (answer) => {
        store(frame, readAnswer(String(answer), type));
        return next;
      });
  },
  code: ({ variable, prompt, type }) => ({
    kind: 'step',
    target: 'variable',
    write(writer) {
      const question = prompt.trim() === '' ? JSON.stringify(`${variable}?`) : writer.text('prompt');
      return `await ${writer.helper('ask')}(${question}${type === 'string' ? '' : `, "${type}"`})`;
    },
  }),
});
