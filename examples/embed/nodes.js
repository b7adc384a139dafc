import { defineNode } from 'stepline';

const stock = new Map([
  ['apples', 12],
  ['pears', 0],
]);

// Plain JavaScript, so that `stepline run --nodes nodes.js` can load it too.
export const checkStock = defineNode({
  type: 'checkStock',
  title: 'Check stock',
  help: 'Looks up how many of a product there are.',
  plans: ['standard'],
  fields: { product: 'text' },
  exits: ['inStock', 'soldOut'],
  execute({ product }) {
    const count = stock.get(product);
    if (count === undefined) throw new Error(`There is no product named "${product}".`);
    return { exit: count > 0 ? 'inStock' : 'soldOut', value: count };
  },
});
