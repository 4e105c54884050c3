// What the pages read of the server's messages. api/ describes them in full.

export type Amounts = Record<string, number>;
export type Reason = "bought" | "passed" | "timeout" | "closed";

/** With several items, `item` is their ids joined by "+". */
export interface Bought {
  item: string | null;
  items?: string[];
}

export interface Dealt {
  values?: Amounts;
  bundles?: { items: string[]; value: number }[];
}

export interface Info {
  id: string;
  name: string;
  status: "open" | "closed";
  steps: number;
  commitment: string;
  admission: "open" | "seats";
  deadlineMs: number;
  stepMs?: number;
  deal: boolean;
  start?: "manual";
  bundles?: boolean;
}

export interface Factor {
  mean: number;
  low: number;
  high: number;
}

export interface Status extends Info {
  belief?: { demand: Factor; values: Factor };
  step: number;
  mechanism: string;
  objective?: string;
  upperBound: number;
  revenue: number;
  sold: number;
  events: number;
  welfare?: number;
  mode?: string;
  openedAt?: string;
  seed?: string;
  started?: boolean;
  clockEndsAt?: string;
  advancingTo?: number;
}

export interface FullStatus extends Status {
  sales: (Bought & { step: number; price: number })[];
}

export interface ShopStatus extends Status {
  stock: Amounts;
  held: Amounts;
  oversold?: Amounts;
  orders: number;
  holds: number;
  plans: number;
  opensAt?: string;
  closesAt?: string;
  date?: string;
  zone?: string;
  time?: number;
  clock?: "day" | "week";
  stepEndsAt?: string;
  onSaleFrom?: string;
  nextOnSaleFrom?: string;
}

export type Progress = Record<"sold" | "expected" | "projected", { units: number; money: number }>;

export interface Pace extends Progress {
  items: Record<string, Progress>;
}

export interface StockChange {
  item: string;
  change: number;
  at: string;
}

export interface Order {
  id: string;
  status: "held" | "sold" | "expired" | "cancelled";
  step: number;
  items: string[];
  price: number;
  buyer?: string;
  placedAt: string;
  changedAt?: string;
  expiresAt?: string;
}

export interface Opening {
  id: string;
  existing?: true;
  status?: Info["status"];
}

export interface Preview {
  step: number;
  prices: Amounts;
}

export type Listing = Status | { id: string; status: "damaged" | "unavailable"; message: string };

export interface Catalog {
  scenarios: string[];
  mechanisms: { name: string; description: string }[];
}

export interface Offer extends Dealt {
  type: "offer";
  step: number;
  prices: Amounts;
  deadlineMs: number;
  ties?: "buy";
}

export interface Result extends Bought {
  type: "result";
  step: number;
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

export interface Offered extends Dealt {
  type: "offered";
  step: number;
  visit: string;
  buyer: string;
  lottery: { probability: number; prices: Amounts }[];
  ticket: number;
  prices: Amounts;
}

export interface Settled extends Omit<Result, "type">, Dealt {
  type: "settled";
}

export interface Scenario {
  objective?: string;
  items: { id: string; supply: number; floor?: number }[];
  buyers: unknown[];
}

export type MarketEvent = { n: number; at: number } & (
  | Offered
  | Settled
  | {
      type: "opened";
      terms: { scenario: Scenario };
    }
  | { type: "queued"; visit: string; buyer: string; step?: number }
  | { type: "left"; visit: string }
  | { type: "withdrawn"; units: Amounts }
  | { type: "skipped"; to: number }
  | { type: "advanced"; step: number }
  | { type: "closed" | "resumed" | "started" | "stopped" }
);

export type Watched = MarketEvent | Trouble | ({ type: "snapshot" } & Status);

export interface PriceReason {
  price: number;
  worth?: number;
  floor: number;
  rule:
    | "worth"
    | "demand"
    | "floor"
    | "ceiling"
    | "ladder"
    | "tick"
    | "least"
    | "given"
    | "fixed"
    | "balanced"
    | "learned";
}

export interface Explanation {
  reasons: Record<string, PriceReason>;
  followsShadow: boolean;
  shadow: Amounts;
  stock: Amounts;
}
