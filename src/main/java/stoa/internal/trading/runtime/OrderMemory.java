package stoa.internal.trading.runtime;

import java.util.HashMap;
import java.util.Map;

/**
 * Books the memory of each open shop's orders. A shop may take half of what the other markets
 * leave, so that a full one keeps nobody else out. Call it on the event loop.
 */
final class OrderMemory {
  private final HeapBudget heap;
  private final Map<String, HeapBudget.Claim> claims = new HashMap<>();

  OrderMemory(HeapBudget heap) {
    this.heap = heap;
  }

  /** It is called between the shop's batches. */
  void review(ShopMachine machine) {
    if (machine.closed()) {
      release(machine.id());
      return;
    }
    long bytes = machine.shop().ledger().recordBytes();
    claims.computeIfAbsent(machine.id(), unused -> heap.claim()).set((double) bytes);
    machine.shop().limitRecords((bytes + heap.room()) / 2);
  }

  void release(String market) {
    HeapBudget.Claim claim = claims.remove(market);
    if (claim != null) {
      claim.set(0);
    }
  }
}
