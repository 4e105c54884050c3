package stoa.internal.trading.journal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import java.util.Map;
import org.junit.jupiter.api.Test;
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
        "postgres://db?password=a&hunter2=b",
        "postgres://ann:12?hunter2=b@db",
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

  @ParameterizedTest
  @ValueSource(strings = {"", "sslmode=require&", "password=hunter2&"})
  void namesAParameterThatItRefuses(String before) {
    assertThatThrownBy(
            () ->
                PostgresUrl.parse("postgres://db?" + before + "channel_binding=require", Map.of()))
        .hasMessageEndingWith("remove channel_binding");
  }

  @Test
  void theEnvironmentFillsInWhatTheUrlLeavesOut() {
    var environment =
        Map.of("PGPORT", "6000", "PGDATABASE", "shop", "PGSSLMODE", "require", "PGSSLROOTCERT", "");
    PostgresUrl bare = PostgresUrl.parse("postgres://ann@db", environment);
    assertThat(bare).hasToString("postgres://ann@db:6000/shop");
    assertThat(bare.options().getSslMode()).isEqualTo(SslMode.REQUIRE);
    PostgresUrl full = PostgresUrl.parse("postgres://ann@db:1/own?sslmode=allow", environment);
    assertThat(full).hasToString("postgres://ann@db:1/own");
    assertThat(full.options().getSslMode()).isEqualTo(SslMode.ALLOW);
  }

  @ParameterizedTest
  @CsvSource({
    "PGSSLMODE,verify-full,needs sslrootcert",
    "PGSSLMODE,strict,PGSSLMODE",
    "PGPORT,x,PGPORT",
    "PGSSLROOTCERT,none.pem,no such file",
    "PGSSLROOTCERT,pom.xml,not a PEM file"
  })
  void refusesAVariableThatItCannotHonour(String name, String value, String message) {
    assertThatThrownBy(() -> PostgresUrl.parse("postgres://db", Map.of(name, value)))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining(message);
  }

  @Test
  void namesTheVariablesThatItDoesNotRead() {
    assertThat(PostgresUrl.ignored(Map.of("PGSSLCERT", "a", "PGSSLMODE", "require", "PGDATA", "b")))
        .containsExactly("PGSSLCERT");
  }
}
