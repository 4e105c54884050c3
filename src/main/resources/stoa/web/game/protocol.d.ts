/** Values for single items and for bundles. */
export interface Values {
  values: Record<string, number>;
  bundles?: { items: string[]; value: number }[];
}

/** How a player's round went, in brief. */
export interface Outcome {
  round: number;
  reported: boolean;
  item: string | null;
  items?: string[];
  price: number;
  surplus: number;
  lostByLying: number;
}

export interface Turn extends Values, Outcome {
  report?: Values;
  prices: Record<string, number>;
}

export interface Score {
  buyer: string;
  rounds: number;
  total: number;
  totalLostByLying: number;
  totalLostBySilence: number;
  results?: Outcome[];
}

export interface Dealt extends Values, Score {
  type: "dealt";
  round: number;
  deadlineMs: number;
  endsInMs: number;
  awaited: number;
  reported: boolean;
  excused: boolean;
}

export interface Result extends Turn, Score {
  type: "result";
}

export type Message =
  | Dealt
  | Result
  | ({ type: "waiting" } & Score)
  | { type: "left" }
  | { type: "closed" }
  | { type: "error"; code: string; message: string };

/** What a browser keeps of its player. */
export interface Identity {
  buyer: string;
  key: string;
  left?: boolean;
  /** The last round dealt, what was typed in it, and a report that the server may not have yet. */
  draft?: { round: number; typed?: string[]; report?: Values };
}

export interface Game {
  id: string;
  name: string;
  status: "waiting" | "playing" | "over";
  round: number;
  rounds: number;
  roundsRun: number;
  duplicate: boolean;
  leftMs: number;
  endsInMs: number;
  markets: string[];
  standings: {
    buyer: string;
    turns: number;
    missed: number;
    surplus: number;
    lostByLying: number;
    lostBySilence: number;
  }[];
  awaited: string[];
  away: string[];
  excused: string[];
  readmitted: string[];
}
