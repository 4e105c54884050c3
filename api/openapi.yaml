openapi: 3.1.0
info:
  title: Stoa's HTTP routes
  version: "1"
  description: >-
    Open, follow and close markets. Buyers and watchers use the WebSockets of asyncapi.yaml. A field or
    a query parameter that a route does not describe gets 400, unless the parameter starts with _.
servers:
  - url: http://127.0.0.1:8080
security:
  - operator: []

paths:
  /health:
    get:
      operationId: health
      summary: Whether the server is alive.
      security: []
      responses:
        "200":
          description: It is.
          content:
            application/json:
              schema: { type: object, required: [status], properties: { status: { const: ok } } }
        default: { $ref: "#/components/responses/Error" }
  /ready:
    get:
      operationId: ready
      summary: Whether every open market is back after a start or a takeover. It answers 503 until then.
      security: []
      responses:
        "200":
          description: Each trades, or has been set aside.
          content:
            application/json:
              schema: { type: object, required: [status], properties: { status: { const: ready } } }
        default: { $ref: "#/components/responses/Error" }
  /metrics:
    get:
      operationId: metrics
      summary: Prometheus metrics.
      responses:
        "200":
          description: In the text format.
          content: { text/plain: { schema: { type: string } } }
        default: { $ref: "#/components/responses/Error" }
  /v1/catalog:
    get:
      operationId: catalog
      summary: The bundled scenarios and mechanisms.
      responses:
        "200":
          description: Their names.
          content:
            application/json:
              schema:
                type: object
                required: [scenarios, mechanisms]
                properties:
                  scenarios: { type: array, items: { type: string } }
                  mechanisms:
                    type: array
                    items:
                      type: object
                      required: [name, description]
                      properties: { name: { type: string }, description: { type: string } }
        default: { $ref: "#/components/responses/Error" }
  /v1/scenarios:
    post:
      operationId: readScenario
      summary: Reads a scenario file as the command line does. Nothing is stored.
      parameters:
        - name: name
          in: query
          description: The file's name, for messages and for a scenario that has no name.
          schema: { type: string, default: scenario }
      requestBody:
        required: true
        content:
          application/json:
            schema: { allOf: [{ $ref: "./scenario.schema.json" }] }
          application/octet-stream: { schema: { type: string, format: binary } }
      responses:
        "200":
          description: The scenario as plain JSON, with which to open a market.
          content:
            application/json:
              schema:
                type: object
                required: [scenario, warnings]
                properties:
                  scenario: { $ref: "./scenario.schema.json" }
                  warnings: { type: array, maxItems: 100, items: { type: string } }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets:
    post:
      operationId: openMarket
      summary: Plans a market and opens it.
      description: The same id and body again give the same answer; another body gives 409.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/MarketRequest" }
      responses:
        "201": { $ref: "#/components/responses/Opening" }
        default: { $ref: "#/components/responses/Error" }
    get:
      operationId: listMarkets
      summary: Every market, the oldest first.
      parameters:
        - name: brief
          in: query
          description: Leaves out what grows with a market.
          schema: { type: boolean, default: false }
      responses:
        "200":
          description: The markets.
          content:
            application/json:
              schema:
                type: array
                items:
                  oneOf:
                    - $ref: "#/components/schemas/Status"
                    - type: object
                      required: [id, status, message]
                      properties:
                        id: { type: string }
                        status: { enum: [damaged, unavailable] }
                        message: { type: string }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getMarket
      parameters:
        - { name: brief, in: query, schema: { type: boolean, default: false } }
      summary: A market's stock, sales and revenue.
      responses:
        "200": { $ref: "#/components/responses/Status" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteMarket
      summary: Remove a closed or damaged market with its log. An open one gives 409.
      responses:
        "204": { description: "It has gone, and its id is free." }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/info:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getInfo
      summary: What anyone may know of a market.
      security: []
      responses:
        "200":
          description: Its items and rules.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Info" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/opening:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getOpening
      summary: The answer that opened the market, with its seats.
      responses:
        "200": { $ref: "#/components/responses/Opening" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/certificate:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getCertificate
      summary: What an open market's mechanism is sure to get on average, if the odds are right.
      responses:
        "200":
          description: A shop's is for its present plan. A closed market answers 409.
          content:
            application/json:
              schema: { $ref: "./schemas.yaml#/Certificate" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/steps/{step}:
    parameters:
      - $ref: "#/components/parameters/id"
      - { name: step, in: path, required: true, schema: { $ref: "./schemas.yaml#/Step" } }
    get:
      operationId: explainStep
      summary: The stock at a step that has been reached, and what set its prices.
      responses:
        "200":
          description: The chances are empty for a mechanism without a shadow.
          content:
            application/json:
              schema:
                type: object
                required: [step, shadow, stock]
                properties:
                  followsShadow: { type: boolean }
                  step: { $ref: "./schemas.yaml#/Step" }
                  shadow: { $ref: "./schemas.yaml#/Amounts" }
                  stock: { $ref: "./schemas.yaml#/Units" }
                  reasons:
                    description: By item, what set its price, unless the mechanism follows a shadow.
                    type: object
                    additionalProperties:
                      type: object
                      properties:
                        price: { type: [number, "null"] }
                        worth: { type: [number, "null"] }
                        floor: { type: number }
                        rule:
                          {
                            enum:
                              [
                                ceiling,
                                floor,
                                ladder,
                                tick,
                                worth,
                                demand,
                                least,
                                given,
                                fixed,
                                balanced,
                                learned,
                              ],
                          }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/events:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getEvents
      summary: The log, which stoa replay reads.
      parameters:
        - {
            name: from,
            in: query,
            description: The first event.,
            schema: { type: integer, default: 1 },
          }
        - { name: limit, in: query, description: The most events., schema: { type: integer } }
      responses:
        "200":
          description: JSON Lines. The x-itemSchema is that of one line.
          content:
            application/x-ndjson:
              schema: { type: string, format: binary }
              x-itemSchema: { $ref: "./schemas.yaml#/Event" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/sales.csv:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getSales
      summary: The sales, for a spreadsheet.
      responses:
        "200":
          description: A header, then a row a sale.
          content: { text/csv: { schema: { type: string } } }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/advance:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: advance
      summary: Says that nobody came for the steps before a step or a time.
      description: A step already reached changes nothing. A standing offer runs out first.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              oneOf: [{ required: [step] }, { required: [time] }]
              additionalProperties: false
              properties:
                step: { $ref: "./schemas.yaml#/Step" }
                time:
                  { description: "A number, a time of day or a timestamp.", type: [number, string] }
                zone: { $ref: "./schemas.yaml#/Zone" }
      responses:
        "200": { $ref: "#/components/responses/Status" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/start:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: startMarket
      summary: Starts a market whose start is manual.
      responses:
        "200": { $ref: "#/components/responses/Status" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/preview:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: previewPrices
      summary: The prices that a buyer would get now. It uses no step.
      responses:
        "200":
          description: Those of the standing offer, if there is one.
          content:
            application/json:
              schema:
                type: object
                required: [step, prices, standing]
                properties:
                  step: { $ref: "./schemas.yaml#/Step" }
                  prices: { $ref: "./schemas.yaml#/Amounts" }
                  standing: { type: boolean }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/close:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: closeMarket
      summary: Ends the market now.
      responses:
        "200": { $ref: "#/components/responses/Status" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/prices:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: prices
      summary: A shop's prices. It writes nothing and uses no step.
      security: []
      parameters:
        - name: items
          in: query
          description: Item ids parted by commas, whose total is wanted.
          schema: { type: string }
        - name: item
          in: query
          description: The same, with one id each time.
          schema: { type: array, items: { type: string } }
      responses:
        "200":
          description: The items on sale.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Prices" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/orders:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: placeOrder
      summary: Buys or holds all of the items, or none, at the posted price.
      description: >
        The same id and body give the order as it stands. A 409 has the code price_changed,
        sold_out, closed, conflict or full, and records nothing.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderRequest" }
      responses:
        "201": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
    get:
      operationId: listOrders
      summary: A page of the orders that a shop has in memory, oldest first.
      parameters:
        - { $ref: "#/components/parameters/pageFrom" }
        - { $ref: "#/components/parameters/pageLimit" }
        - { $ref: "#/components/parameters/newest" }
        - name: search
          in: query
          description: Keeps those whose id, buyer or an item contains this, in any case.
          schema: { type: string }
        - name: status
          in: query
          description: Keeps one kind.
          schema: { $ref: "#/components/schemas/OrderStatus" }
      responses:
        "200":
          description: The page.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/OrderPage" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/orders/{order}:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { $ref: "#/components/parameters/order" }
    get:
      operationId: getOrder
      summary: One order.
      responses:
        "200": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/orders/{order}/confirm:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { $ref: "#/components/parameters/order" }
    post:
      operationId: confirmOrder
      summary: Makes a hold a sale at its price. A 409 has the code expired or cancelled.
      responses:
        "200": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/orders/{order}/cancel:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { $ref: "#/components/parameters/order" }
    post:
      operationId: cancelOrder
      summary: Puts an order's units back on sale, unless they are back already.
      responses:
        "200": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/orders/{order}/change:
    parameters:
      - { $ref: "#/components/parameters/id" }
      - { $ref: "#/components/parameters/order" }
    post:
      operationId: changeOrder
      summary: Gives an order other units, all or nothing, once for each id.
      description: >
        Units that stay keep their price, and new ones cost today's. A 409 leaves the order as it
        was.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/OrderChange" }
      responses:
        "200": { $ref: "#/components/responses/Order" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/stock:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: changeStock
      summary: Adds or removes units, once for each id. It answers 409 if too few are left.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/StockChange" }
      responses:
        "200":
          description: The change, and each item's units now.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Restocking" }
        default: { $ref: "#/components/responses/Error" }
    get:
      operationId: listStockChanges
      summary: A page of the stock changes, with an entry for each item of a change.
      parameters:
        - { $ref: "#/components/parameters/pageFrom" }
        - { $ref: "#/components/parameters/pageLimit" }
        - { $ref: "#/components/parameters/newest" }
      responses:
        "200":
          description: The page.
          content:
            application/json:
              schema: { $ref: "./schemas.yaml#/StockChangePage" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/overrides:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: setOverride
      summary: Pins a price, closes items or gives them back to the mechanism, once for each id.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "./schemas.yaml#/PriceOverride" }
      responses:
        "200":
          description: The override.
          content:
            application/json:
              schema: { $ref: "./schemas.yaml#/PriceOverride" }
        default: { $ref: "#/components/responses/Error" }
    get:
      operationId: listOverrides
      summary: The overrides in force.
      responses:
        "200":
          description: By item.
          content:
            application/json:
              schema: { $ref: "./schemas.yaml#/Overrides" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/pace:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getPace
      summary: Whether an open shop's sales are ahead or behind.
      responses:
        "200":
          description: In all and by item.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Pace" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/rates.csv:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getRates
      summary: An open shop's prices now, for a spreadsheet.
      responses:
        "200":
          description: A header, then a row an item.
          content:
            text/csv: { schema: { type: string } }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/replan:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: replan
      summary: Plans the rest from the stock as it is, and answers once that plan is in force.
      description: A 409 with the code held means that the scenario lacks an item that is held.
      requestBody:
        required: false
        content:
          application/json:
            schema: { $ref: "#/components/schemas/ReplanRequest" }
      responses:
        "200": { $ref: "#/components/responses/Status" }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/bots:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: countBots
      summary: The bots that this server runs in the market.
      responses:
        "200":
          description: How many.
          content:
            application/json:
              schema:
                type: object
                required: [running]
                properties: { running: { type: integer } }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: stopBots
      summary: Stops them.
      responses:
        "200":
          description: How many.
          content:
            application/json:
              schema:
                type: object
                required: [stopped]
                properties: { stopped: { type: integer } }
        default: { $ref: "#/components/responses/Error" }
    post:
      operationId: addBots
      summary: Adds bots to a market that deals values and has open admission.
      description: They live in the server, and end with it.
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: false
              properties:
                count: { type: integer, minimum: 1, maximum: 1000, default: 1 }
                strategy:
                  { type: string, default: truthful, examples: [truthful, "shade:0.8", random] }
                thinkMs: { type: integer, minimum: 0, maximum: 60000, default: 0 }
      responses:
        "200":
          description: They are on their way.
          content:
            application/json:
              schema: { type: object, required: [added], properties: { added: { type: integer } } }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/seat:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: checkSeat
      summary: Whether a seat can still be used. It takes nothing.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema: { type: object, required: [seat], properties: { seat: { type: string } } }
      responses:
        "200":
          description: The seat's step, and free or else the error that a new arrival would get.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  step: { type: integer, minimum: 1 }
                  status: { enum: [free, bad_seat, seat_taken, seat_expired] }
        default: { $ref: "#/components/responses/Error" }
  /v1/markets/{id}/receipt:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: getReceipt
      summary: After the close, what a buyer needs to check one visit's draw.
      security: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [key]
              properties: { key: { $ref: "./schemas.yaml#/Key" } }
      responses:
        "200":
          description: The receipt, which stoa replay reads.
          content:
            application/json:
              schema:
                type: object
                required:
                  [
                    receipt,
                    commitment,
                    salt,
                    lotteryKey,
                    secretHash,
                    pricing,
                    offer,
                    result,
                    stock,
                    terms,
                  ]
                properties:
                  receipt: { description: The version of the format., type: integer }
                  commitment: { $ref: "./schemas.yaml#/Hash" }
                  salt: { type: string }
                  lotteryKey: { type: string }
                  secretHash: { $ref: "./schemas.yaml#/Hash" }
                  pricing: { type: integer }
                  offer: { $ref: "./schemas.yaml#/Offered" }
                  result: { $ref: "./schemas.yaml#/Settled" }
                  stock: { $ref: "./schemas.yaml#/Units" }
                  sales:
                    description: Under adaptive, the sales before the offer.
                    type: array
                    items:
                      type: object
                      required: [step, items]
                      properties:
                        step: { type: integer }
                        items: { type: array, items: { type: string } }
                  terms: { $ref: "./schemas.yaml#/Terms" }
        default: { $ref: "#/components/responses/Error" }
  /v1/histories:
    post:
      operationId: uploadHistory
      summary: Keeps a history of up to 64 MB on this node, until 30 minutes after its last use.
      parameters:
        - name: name
          in: query
          description: The file's name, for messages and for the scenario.
          schema: { type: string, default: history, maxLength: 200 }
      requestBody:
        required: true
        description: CSV, gzipped CSV or an .xlsx workbook.
        content:
          application/octet-stream: { schema: { type: string, format: binary } }
      responses:
        "201":
          description: The history is kept.
          content:
            application/json:
              schema:
                type: object
                required: [id, name]
                properties: { id: { type: string }, name: { type: string } }
        default: { $ref: "#/components/responses/Error" }
  /v1/histories/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    delete:
      operationId: deleteHistory
      summary: Deletes a history, and cancels its jobs.
      responses:
        "204": { description: It is gone. }
        default: { $ref: "#/components/responses/Error" }
  /v1/histories/{id}/jobs:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: startJob
      summary: Starts a job on a history, in place of its last one of that kind.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/JobRequest" }
      responses:
        "202":
          description: The job is queued.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Job" }
        default: { $ref: "#/components/responses/Error" }
  /v1/jobs/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getJob
      summary: How far a job has come.
      responses:
        "200":
          description: The job as it now stands.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/Job" }
        default: { $ref: "#/components/responses/Error" }
    delete:
      operationId: deleteJob
      summary: Cancels a job, and deletes its files.
      responses:
        "204": { description: It is gone. }
        default: { $ref: "#/components/responses/Error" }
  /v1/jobs/{id}/files/{file}:
    parameters:
      - $ref: "#/components/parameters/id"
      - name: file
        in: path
        required: true
        schema: { enum: [result.json, report.html, prices.csv, scenario.json] }
    get:
      operationId: getJobFile
      summary: A file of a job that is done. docs/sellers.md says what each holds.
      responses:
        "200":
          description: The file.
          content:
            application/json:
              schema: { type: object }
            text/csv:
              schema: { type: string }
            text/html:
              schema: { type: string }
        default: { $ref: "#/components/responses/Error" }

  /v1/games:
    post:
      operationId: openGame
      summary: Open a game, or find it open if the same request was made before.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/GameRequest" }
      responses:
        "201": { $ref: "#/components/responses/Opening" }
        default: { $ref: "#/components/responses/Error" }
    get:
      operationId: listGames
      summary: The games, oldest first.
      responses:
        "200":
          description: Brief statuses, whose steps are rounds.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: "#/components/schemas/Status" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getGame
      summary: Where a game stands.
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/start:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: startRound
      summary: Start the next round, unless one is under way.
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/end-round:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: endRound
      summary: Take no more reports for the open round, and run it.
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/close:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: closeGame
      summary: End a game early. A round that takes reports counts for nothing.
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/players/rename:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: renamePlayer
      summary: Give a player another name.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "./schemas.yaml#/PlayerRenaming" }
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/players/readmit:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: readmitPlayer
      summary: Let the next key that comes with a player's name take the player over.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "./schemas.yaml#/PlayerName" }
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/players/remove:
    parameters: [{ $ref: "#/components/parameters/id" }]
    post:
      operationId: removePlayer
      summary: Drop a player and its turns, and refuse its key.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "./schemas.yaml#/PlayerName" }
      responses:
        "200": { $ref: "#/components/responses/Game" }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/turns:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getTurns
      summary: Every player's step of every round that has run.
      parameters: [{ $ref: "#/components/parameters/round" }]
      responses:
        "200":
          description: The turns, round by round.
          content:
            application/json:
              schema:
                type: object
                required: [turns]
                properties:
                  turns: { type: array, items: { $ref: "#/components/schemas/PlayedTurn" } }
        default: { $ref: "#/components/responses/Error" }

  /v1/games/{id}/turns.csv:
    parameters: [{ $ref: "#/components/parameters/id" }]
    get:
      operationId: getTurnsCsv
      summary: The same for a spreadsheet.
      parameters: [{ $ref: "#/components/parameters/round" }]
      responses:
        "200":
          description: A row for each turn.
          content:
            text/csv:
              schema:
                type: string
        default: { $ref: "#/components/responses/Error" }

  /v1/qr:
    get:
      operationId: getQrCode
      summary: A link as a QR code.
      parameters:
        - { name: link, in: query, required: true, schema: { type: string, maxLength: 1000 } }
      responses:
        "200":
          description: The rows of modules, with a 1 for each dark one.
          content:
            application/json:
              schema:
                type: object
                required: [rows]
                properties:
                  rows: { type: array, items: { type: string, pattern: "^[01]+$" } }
        default: { $ref: "#/components/responses/Error" }
  /v1/keys:
    post:
      operationId: addKey
      summary: Makes a key. Only the operator's token may call it.
      requestBody:
        required: true
        content:
          application/json:
            schema: { $ref: "#/components/schemas/KeyRequest" }
      responses:
        "201":
          description: The key, which is never shown again.
          content:
            application/json:
              schema: { $ref: "#/components/schemas/NewKey" }
        default: { $ref: "#/components/responses/Error" }
    get:
      operationId: listKeys
      summary: The keys in use, oldest first. Only the operator's token may call it.
      responses:
        "200":
          description: Their names and rights.
          content:
            application/json:
              schema: { type: array, items: { $ref: "#/components/schemas/Key" } }
        default: { $ref: "#/components/responses/Error" }
  /v1/keys/{name}:
    parameters: [{ name: name, in: path, required: true, schema: { type: string } }]
    delete:
      operationId: endKey
      summary: Ends a key at once on every node. Only the operator's token may call it.
      responses:
        "204": { description: It has ended. }
        default: { $ref: "#/components/responses/Error" }

components:
  securitySchemes:
    operator:
      type: http
      scheme: bearer
      description: The operator's token, or a key. A key that lacks the right gets 403 forbidden.
  parameters:
    round:
      {
        name: round,
        in: query,
        description: One round alone.,
        schema: { type: integer, minimum: 1 },
      }
    pageFrom:
      name: from
      in: query
      description: The next of the page before.
      schema: { type: integer }
    pageLimit:
      name: limit
      in: query
      description: At most 1000 are given.
      schema: { type: integer, minimum: 1, default: 100 }
    newest:
      name: newest
      in: query
      description: Gives the newest first.
      schema: { type: boolean, default: false }
    id: { name: id, in: path, required: true, schema: { type: string } }
    order: { name: order, in: path, required: true, schema: { type: string } }
  schemas:
    # Listed here so that a generated client names its classes after them.
    Game: { $ref: "./schemas.yaml#/Game" }
    GameRequest: { $ref: "./schemas.yaml#/GameRequest" }
    Info: { $ref: "./schemas.yaml#/Info" }
    Job: { $ref: "./schemas.yaml#/Job" }
    JobRequest: { $ref: "./schemas.yaml#/JobRequest" }
    Mechanism: { $ref: "./schemas.yaml#/Mechanism" }
    Order: { $ref: "./schemas.yaml#/Order" }
    OrderPage: { $ref: "./schemas.yaml#/OrderPage" }
    OrderStatus: { $ref: "./schemas.yaml#/OrderStatus" }
    Pace: { $ref: "./schemas.yaml#/Pace" }
    PlayedTurn: { $ref: "./schemas.yaml#/PlayedTurn" }
    Prices: { $ref: "./schemas.yaml#/Prices" }
    Restocking: { $ref: "./schemas.yaml#/Restocking" }
    Status: { $ref: "./schemas.yaml#/Status" }
    Scope:
      description: >-
        orders may place, read, confirm, change and cancel an order by its id. read may read statuses,
        orders, sales, pace and metrics, but no seed, seat or draw to come. operate may do all but
        delete markets and manage keys.
      type: string
      enum: [orders, read, operate]
    KeyRequest:
      type: object
      required: [name, scope]
      additionalProperties: false
      properties:
        name: { type: string, minLength: 1, maxLength: 200 }
        scope: { $ref: "#/components/schemas/Scope" }
        market: { description: The only market or game that it may touch., type: string }
    NewKey:
      type: object
      required: [name, key]
      properties:
        name: { type: string }
        key: { type: string }
    Key:
      type: object
      required: [name, scope, createdAt]
      properties:
        name: { type: string }
        scope: { $ref: "#/components/schemas/Scope" }
        market: { type: string }
        createdAt: { type: string }
    OrderRequest:
      type: object
      required: [id, items, limit]
      additionalProperties: false
      properties:
        id: { type: string, minLength: 1, maxLength: 200 }
        items:
          { description: One for each unit., type: array, minItems: 1, items: { type: string } }
        limit: { description: The most that the buyer will pay in all., type: number, minimum: 0 }
        buyer: { type: string, minLength: 1, maxLength: 200 }
        holdMs: { description: Holds the items for this long., type: integer, minimum: 1 }
    OrderChange:
      type: object
      required: [id, items, limit]
      additionalProperties: false
      properties:
        id: { type: string, minLength: 1, maxLength: 200 }
        items:
          {
            description: All that it is to have.,
            type: array,
            minItems: 1,
            items: { type: string },
          }
        limit: { description: The most that the whole order may cost., type: number, minimum: 0 }
    StockChange:
      description: It has either item and change, or changes, which are made all or none.
      type: object
      required: [id]
      additionalProperties: false
      properties:
        id: { type: string, minLength: 1, maxLength: 200 }
        item: { type: string }
        change: { type: integer, minimum: -1000000, maximum: 1000000 }
        changes: { type: array, minItems: 1, items: { $ref: "./schemas.yaml#/StockPart" } }
    ReplanRequest:
      type: object
      additionalProperties: false
      properties:
        stockAsOf:
          description: An instant. Each stock becomes its supply, less what has gone since then.
          type: string
        oversold:
          description: With stockAsOf, the bookings too many of items whose supply is 0.
          type: object
          additionalProperties: { type: integer, minimum: 0 }
        scenario:
          description: The whole season. Its new items are added, and those that it lacks retire.
          oneOf: [{ type: string }, { $ref: "./scenario.schema.json" }]
    MarketRequest:
      type: object
      required: [scenario]
      additionalProperties: false
      properties:
        id: { type: string, pattern: "^[A-Za-z0-9_][A-Za-z0-9_.~-]{0,199}$" }
        scenario:
          description: A bundled name or a scenario, never a path.
          oneOf: [{ type: string }, { $ref: "./scenario.schema.json" }]
        objective: { description: In place of the scenario's., enum: [welfare, revenue] }
        mechanism:
          description: By default pivotal, or auto with revenue or price rules.
          oneOf: [{ type: string }, { $ref: "#/components/schemas/Mechanism" }]
        seed:
          { description: "Makes the draws repeatable, and so guessable.", type: [string, number] }
        admission: { $ref: "./schemas.yaml#/Admission" }
        deadlineMs:
          { description: The time to answer an offer., type: integer, minimum: 1, default: 30000 }
        stepMs:
          {
            description: Lets a step go if nobody comes within this time.,
            type: integer,
            minimum: 1,
          }
        deal:
          {
            description: Draws each buyer's values and sends them with the offer.,
            type: boolean,
            default: false,
          }
        solver: { enum: [auto, simplex, sweep], default: auto }
        start: { $ref: "./schemas.yaml#/Start" }
        mode: { description: A shop's default mechanism is auto., enum: [turns, shop] }
        opensAt: { description: A shop's first moment. It needs an offset or a zone., type: string }
        closesAt: { description: The end of a shop's last step., type: string }
        date: { description: The day by whose calendar a shop runs. It needs a zone., type: string }
        zone: { $ref: "./schemas.yaml#/Zone" }
  responses:
    Opening:
      description: The market exists.
      content:
        application/json:
          schema:
            title: Opening
            type: object
            required: [id, steps, upperBound, commitment, mechanism, gap]
            properties:
              id: { type: string }
              steps: { $ref: "./schemas.yaml#/Count" }
              upperBound: { $ref: "./schemas.yaml#/Amount" }
              commitment: { $ref: "./schemas.yaml#/Hash" }
              mechanism: { type: string }
              gap:
                {
                  description: The share by which the plan may fall short of the bound.,
                  type: number,
                }
              guarantee:
                description: The share of the bound that is proved, or certified for auto, if any is.
                type: number
              certificate: { $ref: "./schemas.yaml#/Certificate" }
              warnings:
                description: What a shop's operator may not have meant.
                type: array
                items: { type: string }
              existing: { description: An earlier request opened it., const: true }
              status: { description: Only with existing., enum: [open, closed] }
              seats:
                {
                  description: "One secret a step, in order.",
                  type: array,
                  items: { type: string },
                }
    Status:
      description: The market as it now stands.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Status" }
    Game:
      description: The game as it now stands.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Game" }
    Order:
      description: The order as it now stands.
      content:
        application/json:
          schema: { $ref: "#/components/schemas/Order" }
    Error:
      description: Any failure, with the fitting status. A 503 is worth trying again.
      content:
        application/json:
          schema:
            title: Failure
            type: object
            required: [error]
            properties:
              error:
                type: object
                required: [code, message]
                properties:
                  code:
                    { type: string, examples: [bad_request, unauthorized, not_found, unavailable] }
                  message: { type: string }
