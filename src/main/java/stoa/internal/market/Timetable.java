package stoa.internal.market;

import java.util.List;

/** Finds the step that a time falls in, from the buyers' windows. */
public final class Timetable {
  private final Window[] windows;
  private final Scenario scenario;
  private final int direction;

  /**
   * Reads a scenario's windows.
   *
   * @throws BadInput unless every buyer has one, and they are in order
   */
  public Timetable(Scenario scenario) {
    List<DemandPeriod> buyers = scenario.buyers();
    windows = new Window[buyers.size()];
    this.scenario = scenario;
    for (int entry = 0; entry < windows.length; entry++) {
      Window window = buyers.get(entry).window();
      if (window == null) {
        throw new BadInput(
            "buyer "
                + Names.quote(buyers.get(entry).id())
                + " has no from and to, so times have no steps; give a step");
      }
      windows[entry] = window;
    }
    direction = windows.length > 0 && windows[windows.length - 1].to() < windows[0].from() ? -1 : 1;
    for (int entry = 0; entry < windows.length; entry++) {
      if (direction * (windows[entry].to() - windows[entry].from()) < 0
          || (entry > 0 && direction * (windows[entry].from() - windows[entry - 1].to()) < 0)) {
        throw new BadInput(
            "the window of buyer " + Names.quote(buyers.get(entry).id()) + " is out of order");
      }
    }
  }

  public boolean countsDown() {
    return direction < 0;
  }

  /** The first step whose share of time is not yet over; one past the last if all are. */
  public int stepAt(double time) {
    int entry = 0;
    for (int end = windows.length; entry < end; ) {
      int middle = (entry + end) >>> 1;
      if (direction * (time - windows[middle].to()) >= 0 && time != windows[middle].from()) {
        entry = middle + 1;
      } else {
        end = middle;
      }
    }
    if (entry == windows.length || direction * (time - windows[entry].from()) <= 0) {
      return scenario.firstStep(entry);
    }
    int steps = scenario.buyers().get(entry).repeat();
    double gone =
        (time - windows[entry].from()) * steps / (windows[entry].to() - windows[entry].from());
    return scenario.firstStep(entry) + Math.min(steps - 1, (int) gone);
  }
}
