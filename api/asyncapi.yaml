asyncapi: 3.0.0
info:
  title: Stoa's WebSockets
  version: "1"
  description: >
    Each text message is one JSON object of at most 1 MB. Clients ignore fields and messages that
    they do not know. The operations are the server's.
defaultContentType: application/json
servers:
  local: { host: "127.0.0.1:8080", protocol: ws }

operations:
  hearBuyer:
    action: receive
    channel: { $ref: "#/channels/buyer" }
    messages:
      - $ref: "#/channels/buyer/messages/arrive"
      - $ref: "#/channels/buyer/messages/leave"
      - $ref: "#/channels/buyer/messages/choose"
      - $ref: "#/channels/buyer/messages/report"
  tellBuyer:
    action: send
    channel: { $ref: "#/channels/buyer" }
    messages:
      - $ref: "#/channels/buyer/messages/waiting"
      - $ref: "#/channels/buyer/messages/left"
      - $ref: "#/channels/buyer/messages/offer"
      - $ref: "#/channels/buyer/messages/result"
      - $ref: "#/channels/buyer/messages/closed"
      - $ref: "#/channels/buyer/messages/error"
  tellListener:
    action: send
    channel: { $ref: "#/channels/prices" }
    messages:
      - $ref: "#/channels/prices/messages/prices"
      - $ref: "#/channels/prices/messages/closed"
      - $ref: "#/channels/prices/messages/error"
  hearPlayer:
    action: receive
    channel: { $ref: "#/channels/player" }
    messages:
      - $ref: "#/channels/player/messages/arrive"
      - $ref: "#/channels/player/messages/report"
      - $ref: "#/channels/player/messages/leave"
  tellPlayer:
    action: send
    channel: { $ref: "#/channels/player" }
    messages:
      - $ref: "#/channels/player/messages/waiting"
      - $ref: "#/channels/player/messages/dealt"
      - $ref: "#/channels/player/messages/result"
      - $ref: "#/channels/player/messages/left"
      - $ref: "#/channels/player/messages/closed"
      - $ref: "#/channels/player/messages/error"
  hearWatcher:
    action: receive
    channel: { $ref: "#/channels/watch" }
    messages:
      - $ref: "#/channels/watch/messages/auth"
  tellWatcher:
    action: send
    channel: { $ref: "#/channels/watch" }
    messages:
      - $ref: "#/channels/watch/messages/snapshot"
      - $ref: "#/channels/watch/messages/event"
      - $ref: "#/channels/watch/messages/error"

channels:
  buyer:
    address: /v1/markets/{id}/buyer
    description: One buyer's visits, one after another. It needs no token.
    parameters:
      id: { description: The market's id. }
    messages:
      arrive:
        summary: Starts a visit or, with a known key, asks for that visit's present state.
        payload:
          type: object
          required: [type, buyer, key]
          properties:
            type: { const: arrive }
            buyer: { type: string, minLength: 1, maxLength: 200 }
            key: { $ref: "./schemas.yaml#/Key" }
            seat: { type: string }
            commitment:
              description: If given, a market with another commitment refuses the arrival.
              type: string
      leave:
        summary: Gives up a place in the queue.
        payload: { type: object, required: [type], properties: { type: { const: leave } } }
      choose:
        summary: Buys an item of the offer, or all of several. A null item or no items passes.
        payload:
          type: object
          required: [type, step]
          anyOf: [{ required: [item] }, { required: [items] }]
          properties:
            type: { const: choose }
            step: { $ref: "./schemas.yaml#/Step" }
            item: { type: [string, "null"] }
            items: { $ref: "./schemas.yaml#/Items" }
      report:
        summary: Has the server pick the item or bundle of highest positive surplus, the first among equals.
        payload:
          type: object
          required: [type, step]
          anyOf: [{ required: [values] }, { required: [bundles] }]
          properties:
            type: { const: report }
            step: { $ref: "./schemas.yaml#/Step" }
            values: { $ref: "./schemas.yaml#/Amounts" }
            bundles: { $ref: "./schemas.yaml#/Bundles" }
      waiting:
        summary: Others come first.
        payload:
          type: object
          required: [type, ahead]
          properties:
            type: { const: waiting }
            ahead: { $ref: "./schemas.yaml#/Count" }
      left:
        summary: The place in the queue has been given up.
        payload: { type: object, required: [type], properties: { type: { const: left } } }
      offer:
        summary: Only these items are on sale, and there may be none. Values come if the market deals.
        payload:
          type: object
          required: [type, step, prices, deadlineMs, commitment]
          properties:
            type: { const: offer }
            step: { $ref: "./schemas.yaml#/Step" }
            prices: { $ref: "./schemas.yaml#/Amounts" }
            deadlineMs: { description: The time that is left., type: integer, minimum: 0 }
            commitment: { $ref: "./schemas.yaml#/Hash" }
            ties: { description: A truthful buyer also buys at a surplus of 0., const: buy }
            values: { $ref: "./schemas.yaml#/Amounts" }
            bundles: { $ref: "./schemas.yaml#/Bundles" }
      result:
        summary: How the visit ended. A repeated or late answer gets the first result again.
        payload:
          type: object
          required: [type, step, item, price, reason]
          properties:
            type: { const: result }
            step: { $ref: "./schemas.yaml#/Step" }
            item: { type: [string, "null"] }
            items: { $ref: "./schemas.yaml#/Items" }
            price: { $ref: "./schemas.yaml#/Amount" }
            reason: { $ref: "./schemas.yaml#/Reason" }
      closed:
        summary: The market is over.
        payload: { type: object, required: [type], properties: { type: { const: closed } } }
      error:
        summary: Nothing changed.
        payload:
          type: object
          required: [type, code, message]
          properties:
            type: { const: error }
            code:
              enum:
                [
                  bad_message,
                  out_of_turn,
                  wrong_step,
                  not_offered,
                  unknown_item,
                  key_conflict,
                  other_market,
                  superseded,
                  bad_seat,
                  seat_taken,
                  seat_expired,
                  queue_full,
                  too_large,
                  unavailable,
                ]
            message: { type: string }

  prices:
    address: /v1/markets/{id}/prices
    description: A shop's prices, now and at each change. It needs no token.
    parameters:
      id: { description: The market's id. }
    messages:
      prices:
        summary: The items on sale. A slow listener skips to the latest.
        payload:
          allOf:
            - $ref: "./schemas.yaml#/Prices"
            - { type: object, required: [type] }
      closed:
        summary: The shop has closed, and the stream ends.
        payload: { type: object, required: [type], properties: { type: { const: closed } } }
      error:
        summary: The shop is out of order, and the stream ends.
        payload:
          type: object
          required: [type, code, message]
          properties:
            type: { const: error }
            code: { type: string }
            message: { type: string }

  player:
    address: /v1/games/{id}/player
    description: One player of a game. It needs no token.
    parameters:
      id: { description: The game's id. }
    messages:
      arrive:
        summary: Joins or, with a known key, asks for the present state. One key lasts the whole game.
        payload:
          type: object
          required: [type, buyer, key]
          properties:
            type: { const: arrive }
            buyer: { type: string, minLength: 1, maxLength: 200 }
            key: { $ref: "./schemas.yaml#/Key" }
            commitment: { description: That of the game which is meant., type: string }
      report:
        summary: The first of a round stands. It has no answer until the round has run.
        payload:
          type: object
          required: [type, round]
          anyOf: [{ required: [values] }, { required: [bundles] }]
          properties:
            type: { const: report }
            round: { $ref: "./schemas.yaml#/Step" }
            values: { $ref: "./schemas.yaml#/Amounts" }
            bundles: { $ref: "./schemas.yaml#/Bundles" }
      leave:
        summary: No round waits for the player until it arrives again.
        payload: { type: object, required: [type], properties: { type: { const: leave } } }
      waiting:
        summary: The player will be dealt into the next round.
        payload:
          type: object
          required: [type, rounds]
          properties:
            type: { const: waiting }
            buyer: { description: The player's present name., type: string }
            rounds: { $ref: "./schemas.yaml#/Count" }
            total: { type: number }
            totalLostByLying: { $ref: "./schemas.yaml#/Amount" }
            totalLostBySilence: { $ref: "./schemas.yaml#/Amount" }
      dealt:
        summary: The player's true values for a round.
        payload:
          type: object
          required: [type, round, rounds, values, deadlineMs, reported, total, totalLostByLying]
          properties:
            type: { const: dealt }
            round: { $ref: "./schemas.yaml#/Step" }
            rounds: { $ref: "./schemas.yaml#/Count" }
            values: { $ref: "./schemas.yaml#/Amounts" }
            bundles: { $ref: "./schemas.yaml#/Bundles" }
            deadlineMs: { description: The time that is left., type: integer, minimum: 0 }
            reported: { description: Whether the server has the report., type: boolean }
            buyer: { description: The player's present name., type: string }
            endsInMs: { description: When the round runs if nothing more happens., type: integer }
            awaited: { description: How many reports the round waits for., type: integer }
            excused: { description: Whether the round goes on without this player., type: boolean }
            total: { type: number }
            totalLostByLying: { $ref: "./schemas.yaml#/Amount" }
            totalLostBySilence: { $ref: "./schemas.yaml#/Amount" }
            results: { $ref: "./schemas.yaml#/BriefTurns" }
      result:
        summary: How the player's step went. It may come more than once.
        payload:
          allOf:
            - $ref: "./schemas.yaml#/PlayedTurn"
            - { type: object, required: [type, rounds, total, totalLostByLying] }
      left:
        summary: The answer to leave.
        payload: { type: object, required: [type], properties: { type: { const: left } } }
      closed:
        summary: The game is over.
        payload: { type: object, required: [type], properties: { type: { const: closed } } }
      error:
        summary: Nothing changed.
        payload:
          type: object
          required: [type, code, message]
          properties:
            type: { const: error }
            code:
              enum:
                [
                  bad_message,
                  out_of_turn,
                  wrong_step,
                  not_offered,
                  unknown_item,
                  key_conflict,
                  name_taken,
                  removed,
                  other_market,
                  superseded,
                  queue_full,
                  too_large,
                  unavailable,
                ]
            message: { type: string }

  watch:
    address: /v1/markets/{id}/watch
    description: For the operator, a snapshot and then the numbered events.
    parameters:
      id: { description: The market's id. }
    bindings:
      ws:
        query:
          type: object
          properties:
            from:
              {
                description: "The first event; by default, the one after the snapshot.",
                type: integer,
              }
        headers:
          type: object
          properties:
            Authorization:
              { description: "Bearer TOKEN, in place of the auth message.", type: string }
    messages:
      auth:
        summary: The first message, from a client that cannot set a header.
        payload:
          type: object
          required: [type, token]
          properties:
            type: { const: auth }
            token: { type: string }
      snapshot:
        summary: The market as it now stands.
        payload:
          allOf:
            - $ref: "./schemas.yaml#/Status"
            - { type: object, required: [type, stock] }
      event:
        summary: One line of the log.
        payload: { $ref: "./schemas.yaml#/Event" }
      error:
        summary: The stream ends here.
        payload:
          type: object
          required: [type, code, message]
          properties:
            type: { const: error }
            code: { type: string, examples: [unauthorized, unavailable] }
            message: { type: string }
