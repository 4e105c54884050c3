package stoa.internal.trading.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.RankedPrices;
import stoa.internal.engine.mechanism.Schedule;
import stoa.internal.engine.plan.Plan;
import stoa.internal.engine.plan.Planner;
import stoa.internal.files.Json;
import stoa.internal.files.ScenarioReader;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.files.TextSource;
import stoa.internal.market.BuyerType;
import stoa.internal.market.DemandPeriod;
import stoa.internal.market.Mechanism;
import stoa.internal.market.Scenario;
import stoa.internal.trading.shop.Learned;
import stoa.internal.trading.shop.RemainingDemand;
import stoa.internal.trading.shop.Replan;
import stoa.internal.trading.shop.ShopEvent;
import stoa.internal.trading.shop.ShopLedger;
import stoa.internal.trading.shop.ShopPlan;
import stoa.internal.trading.shop.ShopPrices;
import stoa.internal.trading.turns.Terms;

/**
 * A shop as it stood at one line of its log, so that a restart need read only the lines after it.
 * Where it can, it has the mechanism's prices written out, and the shop then trades without reading
 * its buyers or planning again. It is a cache: one that cannot be used is ignored.
 *
 * @param mechanism that of the plan in force, if it was written out
 * @param bytes about the memory that the mechanism and the season will take, if it was
 */
public record ShopCheckpoint(
    EventLog<ShopEvent, ShopLedger> log, @Nullable Mechanism mechanism, long bytes) {
  /** Raise it whenever the same fields come to mean something else. */
  private static final int VERSION = 1;

  /** The memory of a scenario, for each byte that it packs into. */
  private static final int SEASON_BYTES = 30;

  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .build();

  /** All that is not a scenario or a price. */
  public record State(int version, EventLog.Place place, ShopLedger.Saved ledger) {}

  /** A copy of a shop, which any thread may write out. */
  public record Copy(State state, ShopPlan plan, Mechanism mechanism) {
    public Copy(EventLog<ShopEvent, ShopLedger> log, Mechanism mechanism) {
      this(new State(VERSION, log.place(), log.ledger().save()), log.ledger().plan(), mechanism);
    }

    /** A zip file. Making it takes time in proportion to the season. */
    public byte[] write() {
      var bytes = new ByteArrayOutputStream();
      try (var zip = new ZipOutputStream(bytes)) {
        zip.setLevel(Deflater.BEST_SPEED);
        add(zip, "state", MAPPER.writeValueAsBytes(state));
        Scenario season = plan.wholeSeason();
        Terms terms = plan.terms();
        Schedule schedule =
            plan.shopPricing() == ShopPrices.FIRST ? null : RankedPrices.tableOf(mechanism);
        var prices = new ByteArrayOutputStream();
        if (schedule != null
            && StoredSchedule.write(schedule, terms.scenario(), new DataOutputStream(prices))) {
          add(zip, "prices", prices.toByteArray());
          Scenario whole = season;
          add(zip, "season", Gzip.pack(Json.text(out -> ScenarioWriter.write(whole, out))));
          season = outline(season);
          Scenario planned =
              new RemainingDemand(season, plan.demand().from(), 1).with(plan.supplies());
          terms =
              new Terms(
                  terms.market(),
                  terms.rules(),
                  terms.mechanism(),
                  Planner.DEFAULT.plan(planned),
                  terms.pricing());
        }
        var last =
            new Replan(
                terms,
                plan.demand().step(),
                plan.demand().from(),
                season,
                plan.shopPricing(),
                null,
                Map.of(),
                Map.of(),
                Learned.NOTHING);
        add(
            zip,
            "plan",
            Json.object(out -> out.name("terms").raw(ReplanJson.plain(last))).getBytes(UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return bytes.toByteArray();
    }

    private static void add(ZipOutputStream zip, String name, byte[] content) throws IOException {
      zip.putNextEntry(new ZipEntry(name));
      zip.write(content);
    }

    /** The items and the times. One type with a bundle stays, to show that the market has them. */
    private static Scenario outline(Scenario season) {
      List<BuyerType> sample =
          season.buyers().stream()
              .flatMap(period -> period.types().stream())
              .filter(type -> !type.options().bundles().isEmpty())
              .limit(1)
              .toList();
      var periods = new ArrayList<DemandPeriod>();
      for (DemandPeriod period : season.buyers()) {
        periods.add(
            new DemandPeriod(
                period.id(),
                period.repeat(),
                periods.isEmpty() ? sample : List.of(),
                period.window()));
      }
      return new Scenario(
          season.name(), "", season.items(), periods, season.clock(), season.rules());
    }
  }

  /**
   * Reads one that was written, keeping {@code share}'s equal copy of each plan.
   *
   * @throws IOException if it is damaged, or is another release's
   */
  public static ShopCheckpoint read(byte[] written, UnaryOperator<Plan> share) throws IOException {
    var parts = new HashMap<String, byte[]>();
    try (var zip = new ZipInputStream(new ByteArrayInputStream(written))) {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        parts.put(entry.getName(), zip.readAllBytes());
      }
    }
    State state = MAPPER.readValue(parts.getOrDefault("state", new byte[0]), State.class);
    byte[] plan = parts.get("plan");
    if (state.version() != VERSION || plan == null) {
      throw new IOException("it has another format");
    }
    byte[] prices = parts.get("prices");
    byte[] packed = parts.get("season");
    Replan last =
        ReplanJson.readPlain(
            TextSource.of("checkpoint", new String(plan, UTF_8)),
            packed == null ? share : UnaryOperator.identity());
    Scenario season = requireNonNull(last.season());
    var ledger =
        new ShopLedger(
            state.ledger(), last, packed == null ? () -> season : new PackedSeason(packed));
    var log = new EventLog<>(new ShopCodec(share), ledger, state.place());
    if (prices == null || packed == null) {
      return new ShopCheckpoint(log, null, 0);
    }
    StoredSchedule schedule = StoredSchedule.read(ByteBuffer.wrap(prices), season.items().size());
    return new ShopCheckpoint(
        log,
        RankedPrices.of(season, schedule),
        schedule.bytes() + (long) SEASON_BYTES * packed.length);
  }

  /** Whether a line of the log is the one at which it was taken. */
  public boolean wasTakenAt(String line) {
    return LineChain.hasHash(line, log.place().hash());
  }

  /** A season that is read when it is first needed. */
  private static final class PackedSeason implements Supplier<Scenario> {
    private final byte[] packed;
    private @Nullable Scenario season;

    PackedSeason(byte[] packed) {
      this.packed = packed;
    }

    @Override
    public synchronized Scenario get() {
      if (season == null) {
        season =
            ScenarioReader.read(TextSource.of("checkpoint", Gzip.unpack(packed)), warning -> {});
      }
      return season;
    }
  }
}
