/** A queue that gives the item of the lowest rank first. */
export class Heap<T> {
  private readonly items: T[] = [];

  constructor(private readonly rank: (item: T) => number) {}

  peek(): T | undefined {
    return this.items[0];
  }

  push(item: T): void {
    const { items, rank } = this;
    let index = items.length;
    while (index > 0 && rank(items[(index - 1) >> 1]!) > rank(item)) {
      items[index] = items[(index - 1) >> 1]!;
      index = (index - 1) >> 1;
    }
    items[index] = item;
  }

  pop(): T | undefined {
    const { items, rank } = this;
    const first = items[0];
    const last = items.pop();
    if (last === undefined || items.length === 0) return first;

    let index = 0;
    for (let child = 1; child < items.length; child = 2 * index + 1) {
      if (child + 1 < items.length && rank(items[child + 1]!) < rank(items[child]!)) child++;
      if (rank(items[child]!) >= rank(last)) break;
      items[index] = items[child]!;
      index = child;
    }
    items[index] = last;
    return first;
  }
}
