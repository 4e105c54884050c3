/** The ids of a room's nights in a row. */
export function nights(room, first, count) {
  return Array.from({ length: count }, (_, at) => `${room}@${dayAfter(first, at)}`);
}

export function dayAfter(day, days) {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}

/**
 * An inn with two kinds of room, whose guests want the first week in a double, or one night in a
 * suite.
 */
export function inn(first, { days = 14, supply = 3, ...more } = {}) {
  const [double, suite] = ["double", "suite"].map((room) => nights(room, first, days));
  const week = { probability: 0.5, bundles: [{ items: double.slice(0, 7), value: 700 }] };
  const night = { probability: 0.5, values: { [suite.at(-1)]: 374 } };
  const items = [...double, ...suite].map((id) => ({ id, supply, floor: 50 }));
  const buyers = [{ repeat: 6, types: [week, night] }];
  return { name: "inn", objective: "revenue", tick: 1, items, buyers, ...more };
}
