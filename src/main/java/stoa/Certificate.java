package stoa;

import java.util.OptionalDouble;
import stoa.internal.engine.preset.ShareCertificate;

/**
 * What a mechanism is sure to get on average on one scenario, for the scenario's objective. It
 * assumes that the scenario's odds are right.
 */
public final class Certificate {
  private final ShareCertificate certificate;

  Certificate(ShareCertificate certificate) {
    this.certificate = certificate;
  }

  /** The mechanism's name; for {@code auto}, that of the one it chose. */
  public String mechanism() {
    return certificate.mechanism();
  }

  /** The mechanism's expected objective is at least this, except with chance {@link #risk}. */
  public double atLeast() {
    return certificate.atLeast();
  }

  /** No online policy expects more. */
  public double bound() {
    return certificate.bound();
  }

  /** {@link #atLeast} over {@link #bound}. */
  public double share() {
    return certificate.share();
  }

  /** Whether it was summed over every stock, and not sampled. */
  public boolean exact() {
    return certificate.exact();
  }

  /** The simulated runs that it rests on; 0 if it is exact. */
  public long runs() {
    return certificate.runs();
  }

  /** The chance that those runs mislead: 1e-9, or 0 if it is exact. */
  public double risk() {
    return certificate.risk();
  }

  /**
   * The paper's share of {@link Plan#upperBound}, if the mechanism's welfare is proved or certified
   * to reach it.
   */
  public OptionalDouble guarantee() {
    Double share = certificate.guarantee();
    return share == null ? OptionalDouble.empty() : OptionalDouble.of(share);
  }

  /** The certificate in plain sentences. */
  @Override
  public String toString() {
    return certificate.words();
  }
}
