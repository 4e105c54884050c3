package stoa.compatibility;

import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import stoa.internal.engine.preset.PricingVersions;

/** Prices new markets of pivotal as the releases did, as a user would to repeat an experiment. */
final class FirstPivotalPricing implements BeforeAllCallback, AfterAllCallback {
  /** The same for a server in a process of its own. */
  static final String OPTION = "-D" + PricingVersions.PIVOTAL_PROPERTY + "=1";

  @Override
  public void beforeAll(ExtensionContext context) {
    System.setProperty(PricingVersions.PIVOTAL_PROPERTY, "1");
  }

  @Override
  public void afterAll(ExtensionContext context) {
    System.clearProperty(PricingVersions.PIVOTAL_PROPERTY);
  }
}
