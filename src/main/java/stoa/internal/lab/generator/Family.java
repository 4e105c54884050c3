package stoa.internal.lab.generator;

import org.jspecify.annotations.Nullable;
import stoa.internal.files.EnumNames;
import stoa.internal.market.BadInput;
import stoa.internal.market.Limits;

/** The kinds of scenario that can be generated, each with the meaning of its parameter. */
public enum Family {
  ER("the chance of each edge", 0.5),
  BA("the number of items that each type wants", 4),
  GEOM("the share of edges kept", 0.5),
  GMISSION("", 0),
  AIRLINE("", 0),
  INN("its load", 1),
  RESCALING("the last buyer's value, over the number of items", 1000),
  SAT("the probability of each clause's buyer", 0.1);

  private final String parameter;
  private final double usual;

  Family(String parameter, double usual) {
    this.parameter = parameter;
    this.usual = usual;
  }

  /** The parameter to use, once checked; null asks for the usual one. */
  public double parameter(@Nullable Double given, int items) {
    if (given == null) {
      return this == BA ? Math.min(usual, items) : usual;
    }
    BadInput.unless(
        !parameter.isEmpty(),
        EnumNames.label(this) + " takes no parameter; er, ba, geom, rescaling, sat and inn do");
    String range =
        switch (this) {
          case BA ->
              given >= 1 && given <= items && given == Math.rint(given)
                  ? ""
                  : "a whole number from 1 to " + items;
          case RESCALING ->
              given > 0 && given * items <= Limits.VALUE
                  ? ""
                  : "above 0, and at most 1e15 over the number of items";
          case INN -> given >= 0.05 && given <= 10 ? "" : "from 0.05 to 10";
          default -> given >= 0 && given <= 1 ? "" : "from 0 to 1";
        };
    BadInput.unless(
        range.isEmpty(),
        "the parameter of " + EnumNames.label(this) + " is " + parameter + " and must be " + range);
    return given;
  }
}
