package stoa.internal.market;

import java.util.Collection;

/** A fault in what the user supplied. The message names the place and the cause. */
public class BadInput extends IllegalArgumentException {
  private static final long serialVersionUID = 1L;

  public BadInput(String message) {
    super(message);
  }

  /** A name that is none of the valid ones: suggests the nearest and lists a few. */
  public static BadInput unknown(String kind, String name, Collection<String> valid) {
    return new BadInput(Names.unknown(kind, name, valid));
  }

  public static void unlessWithin(String what, long value, long least, long most) {
    unless(value >= least && value <= most, what + " must be from " + least + " to " + most);
  }

  public static void unless(boolean sound, String message) {
    if (!sound) {
      throw new BadInput(message);
    }
  }
}
