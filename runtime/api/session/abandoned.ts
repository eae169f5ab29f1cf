/** An error at this point has nobody left to reach. */
const abandoned = new FinalizationRegistry<AsyncGenerator<unknown>>(
  (items) => void items.return(undefined).catch(() => {}),
);

/** The same items. If the caller drops the iterator half way, the generator still ends, and frees what it holds. */
export function endingWhenDropped<Item>(items: AsyncGenerator<Item>): AsyncGenerator<Item> {
  // The prototype brings whatever else iterators have in this version of Node.
  const iterator: AsyncGenerator<Item> = Object.create(Object.getPrototypeOf(items));
  iterator.next = items.next.bind(items);
  iterator.return = items.return.bind(items);
  iterator.throw = items.throw.bind(items);
  // A caller may keep only `next`, and whoever keeps the iterator keeps that too.
  abandoned.register(iterator.next, items);
  return iterator;
}
