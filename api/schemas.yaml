# The shapes that openapi.yaml and asyncapi.yaml share. A later release may add fields to any
# answer, message or event, and a client ignores those that it does not know.

Step: { description: Steps count from 1., type: integer, minimum: 1 }
Count: { type: integer, minimum: 0 }
Amount: { type: number, minimum: 0 }
Hash: { type: string, pattern: "^[0-9a-f]{64}$" }
Key:
  description: A secret of the buyer's choosing that names one visit.
  type: string
  minLength: 16
Visit: { description: A hash of the visit's key., type: string, pattern: "^[0-9a-f]{32}$" }
Certificate:
  description: What a mechanism is sure to get on average, if the odds are right. An opening has one for auto.
  type: object
  required: [mechanism, objective, atLeast, bound, share, exact, runs, risk]
  properties:
    mechanism: { type: string }
    objective: { type: string, enum: [welfare, revenue] }
    atLeast:
      { description: "The expected objective is no less, except with chance risk.", type: number }
    bound: { description: No online policy expects more., type: number }
    share: { description: atLeast over bound., type: number }
    exact: { description: Whether it was summed and not sampled., type: boolean }
    runs: { $ref: "#/Count" }
    risk: { description: "1e-9, or 0 if exact.", type: number }
Amounts:
  description: By item id.
  type: object
  additionalProperties: { $ref: "#/Amount" }
Units:
  description: By item id.
  type: object
  additionalProperties: { $ref: "#/Count" }
Items:
  description: Distinct item ids. A sale has them only if it is of several; its item then joins them with +.
  type: array
  uniqueItems: true
  items: { type: string }
Bundles:
  description: Values for sets of items.
  type: array
  items:
    type: object
    required: [items, value]
    properties:
      items: { $ref: "#/Items" }
      value: { $ref: "#/Amount" }
Start:
  description: With manual, which needs seats, no offer is made and no clock runs before the start.
  enum: [auto, manual]
Zone: { description: The time zone to which timestamps are converted., type: string }
Instant: { description: "In UTC, such as 2026-07-01T08:30:00.000Z.", type: string }
Mode: { enum: [turns, shop, game] }
Reason: { enum: [bought, passed, timeout, closed] }
Admission:
  description: With open, each arrival gets the next step; with seats, each step has its own secret.
  enum: [open, seats]

Mechanism:
  type: object
  required: [algorithm]
  properties:
    algorithm:
      enum:
        [
          pivotal,
          pivotal-discard,
          pivotal-vertex,
          independent,
          philosopher,
          forecast,
          adaptive,
          bid-price,
          balanced,
          greedy,
          fixed,
          auto,
        ]
    name: { type: string }
    description: { type: string }
    epsilon: { type: number, minimum: 0, maximum: 1 }
    delta: { type: number, minimum: 0, maximum: 1 }
    demand:
      description: For adaptive, the standard deviation of the logarithm of the factor on demand.
      type: number
      minimum: 0
      maximum: 1
    values:
      description: For adaptive, the same for the factor on values.
      type: number
      minimum: 0
      maximum: 1
    prices:
      description: For fixed, the seller's own prices.
      $ref: "#/Amounts"
    candidates:
      description: For auto, the presets to choose from, by name or written out.
      type: array
      items: { type: [string, object] }

Info:
  type: object
  required: [id, name, status, steps, commitment, admission, deadlineMs, deal, items]
  properties:
    id: { type: string }
    name: { description: The scenario's., type: string }
    mode: { $ref: "#/Mode" }
    status: { enum: [open, closed] }
    steps: { $ref: "#/Count" }
    commitment: { $ref: "#/Hash" }
    admission: { $ref: "#/Admission" }
    deadlineMs: { $ref: "#/Count" }
    stepMs: { $ref: "#/Count" }
    deal: { type: boolean }
    zone: { $ref: "#/Zone" }
    start: { $ref: "#/Start" }
    items: { type: array, items: { type: string } }
    bundles: { description: The market is open and sells several items at once., const: true }

Factor:
  description: It lies from low to high with a chance of about nine in ten.
  type: object
  required: [mean, low, high]
  properties:
    mean: { type: number }
    low: { type: number }
    high: { type: number }

Status:
  description: A brief one leaves out stock, held, withdrawn and sales. A shop's never has the last two.
  type: object
  required:
    [
      id,
      name,
      status,
      steps,
      commitment,
      admission,
      deadlineMs,
      deal,
      step,
      waiting,
      mechanism,
      upperBound,
      revenue,
      sold,
      events,
    ]
  properties:
    type: { description: Only on the watchers' stream., const: snapshot }
    id: { type: string }
    name: { type: string }
    status: { enum: [open, closed] }
    steps: { $ref: "#/Count" }
    commitment: { $ref: "#/Hash" }
    admission: { $ref: "#/Admission" }
    deadlineMs: { $ref: "#/Count" }
    stepMs: { $ref: "#/Count" }
    deal: { type: boolean }
    zone: { $ref: "#/Zone" }
    mode: { $ref: "#/Mode" }
    opensAt: { $ref: "#/Instant" }
    closesAt: { $ref: "#/Instant" }
    date: { type: string }
    belief:
      description: Under adaptive, the factors by which demand and values are believed to differ from the scenario's.
      type: object
      required: [demand, values]
      properties:
        demand: { $ref: "#/Factor" }
        values: { $ref: "#/Factor" }
    plans: { description: How many plans a shop has had., type: integer, minimum: 1 }
    planCommitment: { $ref: "#/Hash" }
    outgrown: { description: Whether a shop has stock that its plan lacks., type: boolean }
    orders: { $ref: "#/Count" }
    holds: { $ref: "#/Count" }
    held: { $ref: "#/Units" }
    oversold: { $ref: "#/Units" }
    time: { description: The scenario's time at which a shop's step starts., type: number }
    clock: { description: What a shop's time counts from., type: string, enum: [day, week] }
    stepEndsAt: { $ref: "#/Instant" }
    onSaleFrom: { description: A shop's first night that is not over., type: string }
    nextOnSaleFrom: { description: The same at the next step., type: string }
    start: { $ref: "#/Start" }
    started: { description: Whether the clocks for steps and seats run., type: boolean }
    clockEndsAt: { $ref: "#/Instant" }
    advancingTo: { description: The step that follows the standing offer., type: integer }
    openedAt: { $ref: "#/Instant" }
    closedAt: { $ref: "#/Instant" }
    seed: { description: Only if one was given., type: string }
    step: { description: "The step that is due, or one past the last.", type: integer, minimum: 1 }
    waiting: { $ref: "#/Count" }
    objective: { type: string, enum: [welfare, revenue] }
    mechanism: { type: string }
    upperBound: { $ref: "#/Amount" }
    revenue: { $ref: "#/Amount" }
    welfare: { description: Net of floors; left out once a sale's value is unknown., type: number }
    sold: { $ref: "#/Count" }
    events: { description: The number of the last event., type: integer, minimum: 1 }
    stock: { $ref: "#/Units" }
    withdrawn: { $ref: "#/Units" }
    sales:
      type: array
      items:
        type: object
        required: [step, buyer, item, price]
        properties:
          step: { $ref: "#/Step" }
          buyer: { type: string }
          item: { type: string }
          items: { $ref: "#/Items" }
          price: { $ref: "#/Amount" }
          value: { $ref: "#/Amount" }

Prices:
  type: object
  required: [step, prices]
  properties:
    type: { description: Only on the stream., const: prices }
    step: { $ref: "#/Step" }
    prices: { $ref: "#/Amounts" }
    total: { description: "That of the items asked about, if all are on sale.", type: number }
    closed: { const: true }
OrderStatus: { enum: [held, sold, expired, cancelled] }
Order:
  type: object
  required: [id, status, step, items, price, limit, placedAt]
  properties:
    id: { type: string }
    status: { $ref: "#/OrderStatus" }
    step: { $ref: "#/Step" }
    items: { description: An item for each unit., type: array, items: { type: string } }
    prices: { description: The price of each unit., type: array, items: { $ref: "#/Amount" } }
    price: { $ref: "#/Amount" }
    limit: { $ref: "#/Amount" }
    placedAt: { $ref: "#/Instant" }
    changedAt: { $ref: "#/Instant" }
    from: { description: "The first night, if all items are nights.", type: string }
    to: { description: The day after the last night., type: string }
    buyer: { type: string }
    expiresAt: { $ref: "#/Instant" }
OrderPage:
  type: object
  required: [orders, total]
  properties:
    orders: { type: array, items: { $ref: "#/Order" } }
    total: { $ref: "#/Count" }
    next: { description: "Where the next page starts, if there is one.", type: integer }
Restocking:
  description: A change of one item also has item, change and stock beside its id.
  type: object
  required: [id, changes]
  properties:
    id: { type: string }
    item: { type: string }
    change: { type: integer }
    stock: { $ref: "#/Count" }
    changes:
      type: array
      items:
        type: object
        required: [item, change, stock]
        properties:
          item: { type: string }
          change: { type: integer }
          stock: { $ref: "#/Count" }
StockPart:
  type: object
  required: [item, change]
  additionalProperties: false
  properties:
    item: { type: string }
    change: { type: integer, minimum: -1000000, maximum: 1000000 }
StockChangePage:
  type: object
  required: [changes, total]
  properties:
    changes:
      type: array
      items:
        type: object
        required: [id, item, change, at]
        properties:
          id: { type: string }
          item: { type: string }
          change: { type: integer }
          at: { $ref: "#/Instant" }
    total: { $ref: "#/Count" }
    next: { description: "Where the next page starts, if there is one.", type: integer }
PriceOverride:
  description: With neither price nor closed, the items go back to the mechanism.
  type: object
  required: [id, items]
  additionalProperties: false
  properties:
    id: { type: string, minLength: 1, maxLength: 200 }
    items: { type: array, minItems: 1, items: { type: string } }
    price: { $ref: "#/Amount" }
    closed: { type: boolean }
Overrides:
  type: object
  required: [pinned, closed]
  properties:
    pinned: { $ref: "#/Amounts" }
    closed: { type: array, items: { type: string } }
SalesFigure:
  type: object
  required: [units, money]
  properties:
    units: { type: number }
    money: { $ref: "#/Amount" }
ItemPace:
  type: object
  required: [sold, expected, projected]
  properties:
    sold: { $ref: "#/SalesFigure" }
    expected: { $ref: "#/SalesFigure" }
    projected: { $ref: "#/SalesFigure" }
Pace:
  description: What is sold, what the plans expected by now, and what the season should come to.
  type: object
  required: [step, sold, expected, projected, items]
  properties:
    step: { $ref: "#/Step" }
    sold: { $ref: "#/SalesFigure" }
    expected: { $ref: "#/SalesFigure" }
    projected: { $ref: "#/SalesFigure" }
    items: { type: object, additionalProperties: { $ref: "#/ItemPace" } }

GameRequest:
  type: object
  required: [scenario, rounds]
  additionalProperties: false
  properties:
    id: { type: string, pattern: "^[A-Za-z0-9_][A-Za-z0-9_.~-]{0,159}$" }
    scenario: { oneOf: [{ type: string }, { $ref: "./scenario.schema.json" }] }
    mechanism: { oneOf: [{ type: string }, { type: object }] }
    objective: { enum: [welfare, revenue] }
    rounds: { type: integer, minimum: 1, maximum: 100 }
    deadlineMs: { description: The time to report., type: integer, minimum: 1, default: 60000 }
    graceMs:
      {
        description: How long a round waits for a lost connection.,
        type: integer,
        minimum: 0,
        default: 30000,
      }
    duplicate:
      {
        description: "All players of a round get the same step, values and draws.",
        type: boolean,
        default: false,
      }
    seed: { type: [string, number] }
    solver: { type: string }
Game:
  type: object
  required: [id, name, status, round, rounds, leftMs, markets, standings, awaited, away]
  properties:
    id: { type: string }
    name: { type: string }
    status: { enum: [waiting, playing, over] }
    round: { description: "The last that began, or 0.", type: integer }
    rounds: { $ref: "#/Count" }
    roundsRun:
      { description: One fewer than round during a round or after a void one., type: integer }
    duplicate: { type: boolean }
    graceMs: { $ref: "#/Count" }
    endsInMs: { description: When the open round runs if nothing more happens., type: integer }
    leftMs: { description: The time until the open round's deadline., type: integer }
    markets:
      { description: Those of the rounds that have run., type: array, items: { type: string } }
    standings:
      type: array
      items:
        type: object
        required: [buyer, turns, surplus, lostByLying]
        properties:
          buyer: { type: string }
          turns: { $ref: "#/Count" }
          surplus: { type: number }
          lostByLying: { $ref: "#/Amount" }
          lostBySilence: { $ref: "#/Amount" }
          missed: { description: The turns with no report., type: integer }
    awaited: { description: Who has yet to report., type: array, items: { type: string } }
    away: { description: Who has no connection., type: array, items: { type: string } }
    excused: { description: Who is not waited for., type: array, items: { type: string } }
    readmitted:
      { description: Who may come back with a new key., type: array, items: { type: string } }
PlayerName:
  type: object
  required: [buyer]
  additionalProperties: false
  properties:
    buyer: { type: string }
PlayerRenaming:
  type: object
  required: [buyer, name]
  additionalProperties: false
  properties:
    buyer: { type: string }
    name: { type: string, minLength: 1, maxLength: 200 }
BriefTurns:
  description: All of a player's turns, in the first answer on each connection.
  type: array
  items:
    type: object
    required: [round, reported, item, price, surplus, lostByLying, lostBySilence]
    properties:
      round: { $ref: "#/Step" }
      buyer: { type: string }
      market: { type: string }
      step: { $ref: "#/Step" }
      reported: { type: boolean }
      item: { type: [string, "null"] }
      items: { $ref: "#/Items" }
      price: { $ref: "#/Amount" }
      surplus: { type: number }
      lostByLying: { $ref: "#/Amount" }
      lostBySilence: { $ref: "#/Amount" }
PlayedTurn:
  description: One player's step. As a message it also has the type, the rounds and the totals.
  type: object
  required: [round, buyer, market, step, values, prices, item, price, surplus, lostByLying]
  properties:
    type: { const: result }
    round: { $ref: "#/Step" }
    rounds: { $ref: "#/Count" }
    buyer: { type: string }
    market: { type: string }
    step: { $ref: "#/Step" }
    values: { $ref: "#/Amounts" }
    bundles: { $ref: "#/Bundles" }
    report:
      description: Missing if none came in time.
      type: object
      properties:
        values: { $ref: "#/Amounts" }
        bundles: { $ref: "#/Bundles" }
    prices: { $ref: "#/Amounts" }
    item: { type: [string, "null"] }
    items: { $ref: "#/Items" }
    price: { $ref: "#/Amount" }
    surplus: { type: number }
    lostByLying: { $ref: "#/Amount" }
    lostBySilence: { description: The part of lostByLying that comes of no report., type: number }
    reported: { type: boolean }
    totalLostBySilence: { $ref: "#/Amount" }
    results: { $ref: "#/BriefTurns" }
    total: { type: number }
    totalLostByLying: { $ref: "#/Amount" }
Terms:
  description: All that the commitment covers.
  type: object
  required: [market, admission, deadlineMs, deal, pricing, mechanism, scenario, plan]
  properties:
    market: { type: string }
    admission: { $ref: "#/Admission" }
    deadlineMs: { $ref: "#/Count" }
    stepMs: { $ref: "#/Count" }
    deal: { type: boolean }
    zone: { $ref: "#/Zone" }
    start: { $ref: "#/Start" }
    shop:
      description: Only in a shop's opening.
      type: object
      required: [replanWith]
      properties:
        opensAt: { $ref: "#/Instant" }
        closesAt: { $ref: "#/Instant" }
        date: { type: string }
        replanWith: { $ref: "#/Mechanism" }
        solver: { type: string }
        shopPricing: { $ref: "#/ShopPricing" }
    replan: { $ref: "#/Replan" }
    attended:
      description: The steps whose values are dealt given that a buyer comes.
      type: array
      items: { $ref: "#/Step" }
    pricing: { description: The version of the mechanism's pricing., type: integer }
    mechanism: { $ref: "#/Mechanism" }
    scenario: { $ref: "./scenario.schema.json" }
    plan:
      type: object
      required: [solver, value, upperBound, allocation, tolls]
      properties:
        solver: { type: string }
        value: { $ref: "#/Amount" }
        upperBound: { $ref: "#/Amount" }
        allocation: { $ref: "#/Sparse" }
        tolls: { $ref: "#/Sparse" }

Sparse:
  description: Pairs of a position and a number, without the zeros.
  type: array
  items: { type: number }

EventNumber: { description: "The event's number, from 1.", type: integer, minimum: 1 }
EventTime: { description: Milliseconds since 1970., type: integer, format: int64 }
Event:
  description: One line of a market's log.
  allOf:
    - type: object
      required: ["n", at, hash]
    - oneOf:
        - $ref: "#/Opened"
        - $ref: "#/Queued"
        - $ref: "#/Left"
        - $ref: "#/Offered"
        - $ref: "#/Settled"
        - $ref: "#/Withdrawn"
        - $ref: "#/Skipped"
        - $ref: "#/Advanced"
        - $ref: "#/Resumed"
        - $ref: "#/Started"
        - $ref: "#/Stopped"
        - $ref: "#/Moved"
        - $ref: "#/Ordered"
        - $ref: "#/Confirmed"
        - $ref: "#/Expired"
        - $ref: "#/Cancelled"
        - $ref: "#/Changed"
        - $ref: "#/Restocked"
        - $ref: "#/Overridden"
        - $ref: "#/Replanned"
        - $ref: "#/Closed"

Opened:
  description: Always the first event.
  type: object
  required: [type, format, commitment, terms]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: opened }
    format: { type: integer }
    mode: { $ref: "#/Mode" }
    commitment: { $ref: "#/Hash" }
    terms: { $ref: "#/Terms" }
Queued:
  description: A buyer has to wait. The step is that of the seat, if there is one.
  type: object
  required: [type, visit, buyer]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: queued }
    visit: { $ref: "#/Visit" }
    buyer: { type: string }
    step: { $ref: "#/Step" }
Left:
  description: A waiting buyer left, stayed away too long, or missed the seat's step.
  type: object
  required: [type, visit]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: left }
    visit: { $ref: "#/Visit" }
Offered:
  description: A price list was drawn and posted.
  type: object
  required: [type, step, visit, buyer, lottery, ticket, prices]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: offered }
    step: { $ref: "#/Step" }
    visit: { $ref: "#/Visit" }
    buyer: { type: string }
    lottery:
      type: array
      minItems: 1
      items:
        type: object
        required: [probability, prices]
        properties:
          probability: { $ref: "#/Amount" }
          prices: { $ref: "#/Amounts" }
    ticket: { description: "The position of the list drawn, from 0.", type: integer, minimum: 0 }
    prices: { $ref: "#/Amounts" }
    values: { $ref: "#/Amounts" }
    bundles: { $ref: "#/Bundles" }
Settled:
  description: The offer ended. The values are those reported, if any were.
  type: object
  required: [type, step, item, price, reason]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: settled }
    step: { $ref: "#/Step" }
    item: { type: [string, "null"] }
    items: { $ref: "#/Items" }
    price: { $ref: "#/Amount" }
    reason: { $ref: "#/Reason" }
    values: { $ref: "#/Amounts" }
    bundles: { $ref: "#/Bundles" }
Withdrawn:
  description: The mechanism took units off the market.
  type: object
  required: [type, step, units]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: withdrawn }
    step: { $ref: "#/Step" }
    units: { $ref: "#/Units" }
Skipped:
  description: Nobody came for these steps, both included.
  type: object
  required: [type, from, to]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: skipped }
    from: { $ref: "#/Step" }
    to: { $ref: "#/Step" }
Advanced:
  description: The operator moved the market on to this step, once no offer stands.
  type: object
  required: [type, step]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: advanced }
    step: { $ref: "#/Step" }
Resumed:
  description: A server took the market up again, and deadlines began afresh.
  type: object
  required: [type, pricing]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: resumed }
    pricing: { type: integer }
Started:
  description: The operator started a market with a manual start.
  type: object
  required: [type]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: started }
Moved:
  description: Time or the operator moved a shop on.
  type: object
  required: [type, step]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: moved }
    step: { $ref: "#/Step" }
    today: { description: Nights before this date are over., type: string }
Ordered:
  description: An order was sold or, with holdMs, held.
  type: object
  required: [type, order, step, items, price, limit]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: ordered }
    order: { type: string }
    step: { $ref: "#/Step" }
    items: { type: array, items: { type: string } }
    price: { $ref: "#/Amount" }
    prices:
      description: The price of each unit, if there are several.
      type: array
      items: { $ref: "#/Amount" }
    limit: { $ref: "#/Amount" }
    buyer: { type: string }
    holdMs: { $ref: "#/Count" }
Confirmed:
  description: A hold became a sale.
  type: object
  required: [type, order]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: confirmed }
    order: { type: string }
Expired:
  description: A hold ran out, or its shop closed.
  type: object
  required: [type, order]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: expired }
    order: { type: string }
Cancelled:
  description: An order's units went back on sale.
  type: object
  required: [type, order]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: cancelled }
    order: { type: string }
Changed:
  description: An order got other units.
  type: object
  required: [type, order, id, items, prices, limit]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: changed }
    order: { type: string }
    id: { type: string }
    items: { type: array, items: { type: string } }
    prices: { description: Those of the new units., type: array, items: { $ref: "#/Amount" } }
    limit: { $ref: "#/Amount" }
Restocked:
  description: The operator changed the stock of one item or, with changes, of several.
  type: object
  required: [type, id]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: restocked }
    id: { type: string }
    item: { type: string }
    change: { type: integer }
    changes: { type: array, items: { $ref: "#/StockPart" } }
Overridden:
  description: The operator pinned or closed some items, or gave them back to the mechanism.
  type: object
  required: [type, id, items]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: overridden }
    id: { type: string }
    items: { type: array, items: { type: string } }
    price: { $ref: "#/Amount" }
    closed: { const: true }
Replanned:
  description: A new plan sets a shop's prices from here on.
  type: object
  required: [type, commitment, terms]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: replanned }
    commitment: { $ref: "#/Hash" }
    terms: { oneOf: [{ $ref: "#/Terms" }, { $ref: "#/PackedTerms" }] }
PackedTerms:
  description: A later plan for a large season, which has only what changed.
  type: object
  required: [market, replan, pricing, mechanism, packed]
  properties:
    market: { type: string }
    replan: { $ref: "#/Replan" }
    pricing: { type: integer }
    mechanism: { $ref: "#/Mechanism" }
    packed:
      {
        description: "Joined, these are gzipped JSON in Base64.",
        type: array,
        items: { type: string },
      }
Replan:
  description: Only in a later plan, which starts at the shop's step and at the season's from.
  type: object
  required: [step, from]
  properties:
    step: { $ref: "#/Step" }
    from: { $ref: "#/Step" }
    shopPricing: { $ref: "#/ShopPricing" }
    stockAsOf: { $ref: "#/Instant" }
    oversold: { $ref: "#/Units" }
    kept: { $ref: "#/Amounts" }
    expected:
      description: By item, the units and the money that the plan before expected.
      type: object
      additionalProperties: { type: array, items: { type: number } }
    season: { $ref: "./scenario.schema.json" }
ShopPricing: { description: The version of a shop's own price rules; 1 if left out., type: integer }
Stopped:
  description: The operator ended the market early.
  type: object
  required: [type]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: stopped }
Closed:
  description: Always the last event. It opens the commitment.
  type: object
  required: [type, revenue, secret, salt]
  properties:
    "n": { $ref: "#/EventNumber" }
    at: { $ref: "#/EventTime" }
    hash: { $ref: "#/Hash" }
    type: { const: closed }
    revenue: { description: "The exact sum, as a decimal.", type: string }
    secret: { type: string }
    salt: { type: string }

JobRequest:
  description: The fields after `kind` mean what the options of `stoa backtest` do.
  type: object
  required: [kind]
  additionalProperties: false
  properties:
    kind: { enum: [preview, survey, backtest, prices] }
    sheet: { type: string }
    episode: { type: string, default: episode }
    time: { type: string, default: time }
    item: { type: string, default: item }
    value: { type: string, default: value }
    buyer: { type: string }
    countdown: { type: boolean }
    where: { type: array, items: { type: string, description: "COL=A,B or COL!=A,B" } }
    dropRepeats: { type: boolean }
    skipUnreadable: { type: boolean }
    zone: { type: string }
    decimal: { enum: [point, comma] }
    dates: { enum: [dmy, mdy, ymd] }
    dateFormat: { type: string, description: A pattern such as dd.MM.yyyy. }
    encoding: { type: string, description: Such as windows-1250. }
    supply:
      description: Units by item. A backtest and prices need it.
      type: object
      additionalProperties: { type: integer, minimum: 0, maximum: 1000000 }
    objective: { enum: [welfare, revenue], default: welfare }
    tick: { type: number, minimum: 1e-12 }
    floor: { type: object, additionalProperties: { type: number, minimum: 0 } }
    ceiling: { type: object, additionalProperties: { type: number, minimum: 0 } }
    ladder: { type: array, items: { type: number, minimum: 0 } }
    ties: { enum: [buy, pass] }
    scaleDemand: { type: number, minimum: 0.001, maximum: 1000 }
    scaleValues: { type: number, minimum: 0.001, maximum: 1000 }
    windows: { type: integer, minimum: 1 }
    types: { type: integer, minimum: 1 }
    substitutes:
      type: array
      items:
        type: object
        required: [wanted, offered, share]
        properties:
          wanted: { type: string }
          offered: { type: string }
          share: { type: number, minimum: 0, maximum: 5 }
    holdout: { type: integer, minimum: 0 }
    start: { type: string, description: "With it, rows are stays." }
    end: { type: string }
    nights: { type: string }
    booked: { type: string }
    perNight: { type: boolean }
    rooms: { type: string }
    booking: { type: string }
    cancelled: { type: string, description: The column with the day of cancelling. }
    from: { type: string, description: A date such as 2026-07-08. }
    to: { type: string }
    asOf:
      description: >-
        A date. Only what was known before it is used, and bookings on hand take their rooms.
        `from` and `to` then default to the next 365 nights, and a `prices` job gives the CSV of `stoa rates`.
      type: string
    elasticity:
      description: "`auto`, `none` or a number from 0.1 to 10. The default is `auto` for stays with revenue."
      type: [string, number]
    overbook: { type: number, minimum: 0, description: The cost of a night turned away. }
    rank: { type: array, items: { type: string }, description: Rooms from the cheapest up. }

Job:
  type: object
  required: [id, kind, status]
  properties:
    id: { type: string }
    kind: { enum: [preview, survey, backtest, prices] }
    status: { enum: [running, done, failed] }
    stage: { enum: [waiting, opening, reading, fitting, planning, replaying, pricing, writing] }
    share: { type: number, minimum: 0, maximum: 1, description: Of the stage. }
    files: { type: array, items: { type: string } }
    error:
      type: object
      required: [code, message]
      properties:
        code: { type: string }
        message: { type: string }
        problem: { $ref: "#/Problem" }

Problem:
  description: An error or a warning about a history, for a front end to put in its own words.
  type: object
  required: [code, arguments, parts, line]
  properties:
    code: { type: string }
    option: { type: string, description: The first field of the job that it mentions. }
    arguments: { type: array, items: { type: string } }
    parts:
      description: Its message in pieces. A piece with an `option` mentions it, with `text` as its value.
      type: array
      items:
        type: object
        required: [text]
        properties: { option: { type: string }, text: { type: string } }
    file: { type: string }
    line: { type: integer, description: 0 if it is on no one line. }
