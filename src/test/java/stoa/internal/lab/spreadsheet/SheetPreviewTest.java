package stoa.internal.lab.spreadsheet;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stoa.internal.files.TextSource;

class SheetPreviewTest {
  private static String guesses(TextSource source) {
    SheetPreview preview = SheetPreview.of(source);
    return preview.roles().keySet().stream()
        .map(role -> role + "=" + preview.headings().get(preview.columns(role).get(0)))
        .collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          stays-plain.csv        | NIGHTS=nights,BOOKED=booked,START=start,VALUE=value,ITEM=item
          stays-listing-site.csv | STATUS=Status,BOOKING=Code,BOOKED=Booked,START=Start date,END=End date,VALUE=Earnings,ITEM=Listing
          stays-travel-site.csv  | STATUS=Status,BOOKED=Booked on,START=Check-in,END=Check-out,VALUE=Price,ITEM=Unit type
          offsets-mixed.csv      | VALUE=value,TIME=time,ITEM=item
          """)
  void guessesFromHeadings(String file, String expected) {
    assertThat(guesses(StayReaderTest.file(file))).isEqualTo(expected);
  }

  @Test
  void guessesFromCellsUnderATitle() {
    TextSource source =
        TextSource.of(
            "h.csv",
            "Report;;;\n\na;b;c;d\n13.05.2025;08:30;hut;12,50 €\n\n14.05.2025;09:30;hut\n");
    assertThat(guesses(source)).isEqualTo("EPISODE=a,VALUE=d,TIME=b,ITEM=c");
    assertThat(SheetPreview.of(source).rows())
        .containsExactly(
            List.of("13.05.2025", "08:30", "hut", "12,50 €"),
            List.of("14.05.2025", "09:30", "hut", ""));
  }
}
