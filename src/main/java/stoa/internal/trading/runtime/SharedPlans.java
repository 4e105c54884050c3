package stoa.internal.trading.runtime;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.draws.Hashes;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Solver;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.market.Scenario;

/**
 * One copy of each plan, with its scenario, for as long as anything uses it. Any thread may call
 * it; the hashing takes time in proportion to the plan.
 */
final class SharedPlans {
  private final Cache<String, Plan> plans =
      Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

  /** Equal for two requests that one plan answers. */
  static String requestKey(Scenario scenario, Solver solver) {
    return Json.hash(out -> ScenarioWriter.write(scenario, out)) + solver.label();
  }

  @Nullable Plan find(String requestKey) {
    return plans.getIfPresent(requestKey);
  }

  /** Remembers the answer to a request, and returns the copy to use. */
  Plan add(String requestKey, Plan plan) {
    return plans.get(requestKey, unused -> plan);
  }

  /** The copy in use of a plan with this content. */
  Plan share(Plan plan) {
    MessageDigest digest = Hashes.digest();
    ByteBuffer number = ByteBuffer.allocate(Double.BYTES);
    for (int column = 0; column < plan.edges().columns(); column++) {
      digest.update(number.putDouble(0, plan.allocation(column) + 0.0).array());
    }
    for (int row = 0; row < plan.edges().rows(); row++) {
      digest.update(number.putDouble(0, plan.toll(row)).array());
    }
    String key = requestKey(plan.scenario(), plan.solver()) + Hashes.hex(digest.digest());
    return plans.get(key, unused -> plan);
  }
}
