package stoa.internal.files;

import java.util.Arrays;
import java.util.Locale;
import stoa.internal.market.BadInput;

/** Enum constants as users write them: in lower case, with hyphens. */
public final class EnumNames {
  private EnumNames() {}

  public static String label(Enum<?> choice) {
    return choice.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> E parse(String kind, String label, Class<E> type) {
    for (E choice : type.getEnumConstants()) {
      if (label(choice).equals(label)) {
        return choice;
      }
    }
    throw BadInput.unknown(
        kind, label, Arrays.stream(type.getEnumConstants()).map(EnumNames::label).toList());
  }
}
