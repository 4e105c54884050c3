/** Values for single items and for bundles. */
export interface Values {
  values: Record<string, number>;
  bundles?: { items: string[]; value: number }[];
}

export interface Turn extends Values {
  round: number;
  buyer: string;
  report?: Values;
  prices: Record<string, number>;
  item: string | null;
  items?: string[];
  price: number;
  surplus: number;
  lostByLying: number;
}

export interface Dealt extends Values {
  type: "dealt";
  round: number;
  rounds: number;
  deadlineMs: number;
  reported: boolean;
  total: number;
  totalLostByLying: number;
}

export interface Result extends Turn {
  type: "result";
  rounds: number;
  total: number;
  totalLostByLying: number;
}

export type Message =
  | Dealt
  | Result
  | { type: "waiting"; rounds: number }
  | { type: "closed" }
  | { type: "error"; code: string; message: string };

export interface Game {
  id: string;
  name: string;
  status: "waiting" | "playing" | "over";
  round: number;
  rounds: number;
  leftMs: number;
  markets: string[];
  standings: { buyer: string; turns: number; surplus: number; lostByLying: number }[];
  awaited: string[];
  away: string[];
}
