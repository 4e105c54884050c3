// What the pages read of the server's messages. api/ describes them in full.

export type Amounts = Record<string, number>;
export type Reason = "bought" | "passed" | "timeout" | "closed";

export interface Info {
  id: string;
  name: string;
  status: "open" | "closed";
  steps: number;
  commitment: string;
  admission: "open" | "seats";
  deadlineMs: number;
  deal: boolean;
}

export interface Status extends Info {
  step: number;
  mechanism: string;
  upperBound: number;
  revenue: number;
  sold: number;
  events: number;
}

export type Listing = Status | { id: string; status: "damaged" | "unavailable"; message: string };

export interface Catalog {
  scenarios: string[];
  mechanisms: { name: string; description: string }[];
}

export interface Offer {
  type: "offer";
  step: number;
  prices: Amounts;
  deadlineMs: number;
  values?: Amounts;
}

export interface Result {
  type: "result";
  step: number;
  item: string | null;
  price: number;
  reason: Reason;
}

export interface Trouble {
  type: "error";
  code: string;
  message: string;
}

export type Notice =
  | Offer
  | Result
  | Trouble
  | { type: "waiting"; ahead: number }
  | { type: "left" }
  | { type: "closed" };

export interface Offered {
  type: "offered";
  step: number;
  visit: string;
  buyer: string;
  lottery: { probability: number; prices: Amounts }[];
  ticket: number;
  prices: Amounts;
  values?: Amounts;
}

export interface Settled extends Omit<Result, "type"> {
  type: "settled";
  values?: Amounts;
}

export type MarketEvent = { n: number; at: number } & (
  | Offered
  | Settled
  | {
      type: "opened";
      terms: { scenario: { items: { id: string; supply: number; floor?: number }[] } };
    }
  | { type: "queued"; visit: string; buyer: string }
  | { type: "left"; visit: string }
  | { type: "withdrawn"; units: Amounts }
  | { type: "skipped"; to: number }
  | { type: "advanced"; step: number }
  | { type: "closed" | "resumed" | "stopped" }
);

export type Watched = MarketEvent | Trouble | ({ type: "snapshot" } & Status);

export interface Explanation {
  shadow: Amounts;
  stock: Amounts;
}
