package stoa.internal.net.server;

/** What a route asks of its caller. */
enum Right {
  ANYONE,
  /** To see one order, by its id. */
  SEE_ORDER,
  /** To place or alter one order. */
  ORDER,
  /** To see statuses, sales and figures. The answer must tell no seed, seat or draw to come. */
  READ,
  OPERATE,
  /** To delete a market, or to manage keys. */
  OWN
}
