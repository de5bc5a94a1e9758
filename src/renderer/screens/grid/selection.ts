export function withIds<Thing extends { id: string }>(things: Thing[], ids: string[]): Thing[] {
  const wanted = new Set(ids);
  return things.filter(({ id }) => wanted.has(id));
}

/** The value that all of `things` have under `key`, or `undefined` if they differ. */
export function sharedValue(things: object[], key: string): unknown {
  const values = new Set(things.map((thing) => Reflect.get(thing, key)));
  return values.size === 1 ? [...values][0] : undefined;
}
