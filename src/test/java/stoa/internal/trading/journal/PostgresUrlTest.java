package stoa.internal.trading.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.pgclient.PgConnectOptions;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import stoa.internal.market.BadInput;

class PostgresUrlTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "postgres://ann:p%40s+s@db.example:6000/shop postgres://ann@db.example:6000/shop p@s+s",
        "postgresql://ann:p@s/s:@db/shop?sslmode=require postgres://ann@db:5432/shop p@s/s:",
        "postgres://db:6000/shop?user=ann&password=a@b postgres://ann@db:6000/shop a@b",
        "postgres://[::1] postgres://bob@[::1]:5432/bob inherited",
        "postgres://ann@db/ postgres://ann@db:5432/ann inherited"
      })
  void showsAllButThePassword(String text, String shown, String password) {
    PostgresUrl url = PostgresUrl.parse(text, Map.of("PGUSER", "bob", "PGPASSWORD", "inherited"));
    assertThat(url).hasToString(shown);
    assertThat(url.options()).extracting(PgConnectOptions::getPassword).isEqualTo(password);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "postgres://ann:hunter2",
        "postgres://ann:12?hunter2@db/shop",
        "postgres://ann:hunter2%@db",
        "postgres://ann:hunter2@db:99999",
        "postgres://ann:hunter2@a,b/shop",
        "postgres://db?pasword=hunter2",
        "postgres://db?sslmode=hunter2",
        "postgres://ann:hunter2@db?sslmode=verify-full",
        "postgres:/ann:hunter2@db",
        "jdbc:postgresql://db/shop?password=hunter2",
        "mysql://ann:hunter2@db"
      })
  void refusesWithoutShowingThePassword(String text) {
    assertThat(PostgresUrl.isUrl(text)).isTrue();
    assertThatThrownBy(() -> PostgresUrl.parse(text, Map.of()))
        .isInstanceOf(BadInput.class)
        .hasMessageNotContaining("hunter2");
  }
}
