package stoa.compatibility;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The suite is worth only as much as its comparison notices. */
class SubsetTest {
  private static List<String> differences(Subset subset, String released, String now) {
    return subset.differences(
        Release.parse(released.replace('\'', '"')), Release.parse(now.replace('\'', '"')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'a':1}                      | {'b':2,'a':1.0}
          {'a':100}                    | {'a':100.00001}
          {'gap':0}                    | {'gap':1e-15}
          {'message':'x','notes':[]}   | {'message':'y','notes':['z']}
          {'scenarios':['b']}          | {'scenarios':['a','b']}
          [{'mechanism':'b','x':1}]    | [{'mechanism':'a','x':2},{'mechanism':'b','x':1}]
          [{'mechanism':'auto','x':1}] | [{'mechanism':'auto','x':2}]
          """)
  void additionsAndLastDigitsPass(String released, String now) {
    assertThat(differences(Subset.FIGURES, released, now)).isEmpty();
  }

  @Test
  void whereFiguresMayChangeTheFieldsMustStay() {
    assertThat(differences(Subset.FIELDS, "[{'a':1}]", "[{'a':2},{'a':3}]")).isEmpty();
    assertThat(differences(Subset.FIELDS, "[{'a':1}]", "[{'b':2},{'b':3}]"))
        .containsExactly("/0/a is gone");
    Subset.FIELDS.checkCsv("a table", "a\n1", "b,a\n2,3");
    assertThatThrownBy(() -> Subset.FIELDS.checkCsv("a table", "a\n1", "b\n1"))
        .isInstanceOf(AssertionError.class);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {'a':null}                   | {}                        | /a is gone
          {'a':1}                      | {'a':'1'}                 | /a was 1
          {'a':100}                    | {'a':100.001}             | /a was 100
          {'at':1798170043419}         | {'at':1798170043420}      | /at was
          {'message':'x'}              | {}                        | /message is gone
          {'sales':[]}                 | {'sales':[{'step':1}]}    | /sales had 0
          ['a','b']                    | ['b','a']                 | /0 was
          [{'mechanism':'b','x':1}]    | [{'mechanism':'a','x':1}] | /b is gone
          [{'mechanism':'b','x':1}]    | [{'mechanism':'b','x':2}] | /b/x was 1
          [{'mechanism':'auto','x':1}] | [{'mechanism':'auto'}]    | /auto/x is gone
          """)
  void lossesAndChangesAreNamed(String released, String now, String difference) {
    assertThat(differences(Subset.FIGURES, released, now))
        .first()
        .asString()
        .startsWith(difference);
  }

  @Test
  void anExactComparisonSeesTheLastDigit() {
    assertThat(differences(Subset.EXACT, "0.3", "0.30000000000000004")).hasSize(1);
  }

  @Test
  void aTableMayGainColumnsButNotLoseThem() {
    Subset.FIGURES.checkCsv("a table", "a,b\n1,x\n", "a,c,b\n1.0,2,x\n");
    assertThatThrownBy(() -> Subset.FIGURES.checkCsv("a table", "a,b\n1,x\n", "a\n1\n"))
        .hasMessageContaining("/0/b is gone");
  }
}
