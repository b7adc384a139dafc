import { boundsOf, overlaps, type Box } from './geometry.ts';

/** A group of up to this many boxes is searched one by one. */
const LEAF_SIZE = 8;

const orders = {
  x: (a: Box, b: Box): number => a.x - b.x || a.y - b.y,
  y: (a: Box, b: Box): number => a.y - b.y || a.x - b.x,
};

/**
 * A spatial index of boxes that stays fast however they are spread or stacked. It is a lazy k-d tree: a group is halved
 * along one axis, and its halves along the other, when a search first enters it.
 */
export class BoxIndex<Item extends Box> {
  bounds: Box;
  private readonly items: Item[];
  private readonly axis: 'x' | 'y';
  private halves: [BoxIndex<Item>, BoxIndex<Item>] | undefined;
  /** The first item of the second half, and how many items there were, when the group was halved. */
  private middle: Box | undefined;
  private sizeWhenHalved = 0;

  /** The index keeps `items`, and changes their order. */
  constructor(items: Item[], axis: 'x' | 'y' = 'y') {
    this.items = items;
    this.axis = axis;
    this.bounds = boundsOf(items);
  }

  add(item: Item): void {
    this.bounds = boundsOf([this.bounds, item]);
    // A group that has doubled is halved afresh, which keeps the tree balanced.
    if (this.items.push(item) > 2 * this.sizeWhenHalved) this.halves = undefined;
    this.halves?.[orders[this.axis](item, this.middle!) < 0 ? 0 : 1].add(item);
  }

  /** The items that overlap an area, or the first `most` of them. */
  find(area: Box, margin = 0, most = Infinity, found: Item[] = []): Item[] {
    if (found.length >= most || !overlaps(this.bounds, area, margin)) return found;
    const halves = this.halved();
    if (halves) for (const half of halves) half.find(area, margin, most, found);
    else
      for (const item of this.items)
        if (found.length < most && overlaps(item, area, margin)) found.push(item);
    return found;
  }

  /** The items at the least distance, or the first `most` of them. A box must be no farther than any box inside it. */
  nearest(distanceTo: (box: Box) => number, most: number): Item[] {
    let [least, found] = [Infinity, [] as Item[]];
    const isWanted = (distance: number): boolean =>
      distance < least || (distance === least && found.length < most);
    const visit = (group: BoxIndex<Item>): void => {
      if (!isWanted(distanceTo(group.bounds))) return;
      const halves = group.halved();
      if (halves)
        return halves.toSorted((a, b) => distanceTo(a.bounds) - distanceTo(b.bounds)).forEach(visit);
      for (const item of group.items) {
        const distance = distanceTo(item);
        if (distance < least) [least, found] = [distance, []];
        if (isWanted(distance)) found.push(item);
      }
    };
    visit(this);
    return found;
  }

  private halved(): BoxIndex<Item>[] | undefined {
    const { items, axis } = this;
    if (this.halves || items.length <= LEAF_SIZE) return this.halves;
    items.sort(orders[axis]);
    const [half, other] = [items.length >> 1, axis === 'x' ? 'y' : 'x'] as const;
    [this.middle, this.sizeWhenHalved] = [items[half], items.length];
    return (this.halves = [
      new BoxIndex(items.slice(0, half), other),
      new BoxIndex(items.slice(half), other),
    ]);
  }
}
