import { createIntl } from 'react-intl';
import { expect, test } from 'vitest';
import { catalogue, describe } from '../../src/errors/catalogue.ts';
import { builtInTypes } from '../../src/nodes/types.ts';
import { english } from '../../src/ui/messages/en.ts';

test('the editor and the command line word every error alike', () => {
  const intl = createIntl({ locale: 'en', messages: english });
  for (const [code, message] of Object.entries(catalogue)) {
    const params = Object.fromEntries([...message.matchAll(/\{(\w+)/g)].map(([, name]) => [name, 12345]));
    expect(intl.formatMessage({ id: `error.${code}` }, params)).toBe(describe(code, params));
  }
});

test('every node type has its title and a line of help', () => {
  for (const { type, title } of builtInTypes.values()) {
    expect(english[`node.${type}`]).toBe(title);
    expect(english[`node.${type}.help`]).toMatch(/\.$/);
  }
});
