/** The ids of a room's nights in a row. */
export function nights(room, first, count) {
  return Array.from({ length: count }, (_, at) => `${room}@${dayAfter(first, at)}`);
}

export function dayAfter(day, days) {
  return new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);
}
