import { appendTo } from "./collections.js";

/** The items in groups, such that two items with a key in common are in one group. */
export function connectedGroups<Item, Key>(items: readonly Item[], keysOf: (item: Item) => Iterable<Key>): Item[][] {
  const unvisited = new Map<Key, Item[]>();
  for (const item of items) for (const key of keysOf(item)) appendTo(unvisited, key, item);
  const placed = new Set<Item>();
  const groups: Item[][] = [];
  for (const first of items) {
    if (placed.has(first)) continue;
    const group = new Set([first]);
    for (const item of group) {
      placed.add(item);
      for (const key of keysOf(item)) {
        unvisited.get(key)?.forEach((neighbour) => group.add(neighbour));
        unvisited.delete(key);
      }
    }
    groups.push([...group]);
  }
  return groups;
}
