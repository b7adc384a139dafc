/** What the cards say where a line of code would not be plain. The editor translates these. */
export const cardMessages = {
  'card.count': 'for {variable} from {from} to {to}',
  'card.countBy': 'for {variable} from {from} to {to} in steps of {step}',
  'card.forEach': '{variable} in {list}',
  'card.ask': '{prompt} → {variable}',
  'card.ask.number': '{prompt} → {variable}, a number',
  'card.ask.integer': '{prompt} → {variable}, a whole number',
  'card.ask.boolean': '{prompt} → {variable}, yes or no',
} as const;

export interface CardWords {
  id: keyof typeof cardMessages;
  params: Record<string, string>;
}

/** A part that is not filled in shows as an ellipsis. */
export function cardWords(id: CardWords['id'], params: CardWords['params']): CardWords {
  const parts = Object.entries(params).map(([name, value]) => [name, value.trim().slice(0, 400) || '…']);
  return { id, params: Object.fromEntries(parts) as CardWords['params'] };
}
