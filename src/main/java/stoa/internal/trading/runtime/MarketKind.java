package stoa.internal.trading.runtime;

import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.market.Scenario;
import stoa.internal.trading.game.GameRules;
import stoa.internal.trading.shop.ShopHours;

/** What a request opens, with the settings that only that mode has. */
public sealed interface MarketKind {
  /** The mechanism of a request that names none. */
  default Preset defaultMechanism(Scenario scenario) {
    return Presets.defaultFor(scenario);
  }

  record Turns() implements MarketKind {}

  record Shop(ShopHours hours) implements MarketKind {
    @Override
    public Preset defaultMechanism(Scenario scenario) {
      return Presets.named("auto");
    }
  }

  record Game(GameRules rules) implements MarketKind {}
}
