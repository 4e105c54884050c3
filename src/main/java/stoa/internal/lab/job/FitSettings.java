package stoa.internal.lab.job;

import stoa.internal.lab.history.DemandScale;
import stoa.internal.lab.history.Fitter;
import stoa.internal.lab.history.RuleSettings;
import stoa.internal.market.Objective;

/**
 * How to make a scenario of a history.
 *
 * @param holdout the last episodes, which the fit does not see and a backtest replays
 */
public record FitSettings(Fitter fitter, RuleSettings rules, DemandScale scale, int holdout) {
  public FitSettings aimingAt(Objective objective) {
    return new FitSettings(fitter, rules.aimingAt(objective), scale, holdout);
  }
}
