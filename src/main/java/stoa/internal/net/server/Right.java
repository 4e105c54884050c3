package stoa.internal.net.server;

import stoa.internal.trading.journal.AccessKey.Scope;

/** What a route asks of its caller. The operator's token has every right. */
enum Right {
  ANYONE,
  /** To see one order, by its id. */
  SEE_ORDER,
  /** To place or alter one order. */
  ORDER,
  /** To see statuses, sales and figures. The answer must tell no seat and no draw to come. */
  READ,
  OPERATE,
  /** To delete a market, or to manage keys. */
  OWN;

  boolean grantedBy(Scope scope) {
    return switch (this) {
      case ANYONE, SEE_ORDER -> true;
      case ORDER -> scope != Scope.READ;
      case READ -> scope != Scope.ORDERS;
      case OPERATE -> scope == Scope.OPERATE;
      case OWN -> false;
    };
  }
}
