package stoa.internal.net.protocol;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import stoa.internal.engine.mechanism.PriceReason;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.files.CertificateJson;
import stoa.internal.files.Json;
import stoa.internal.files.JsonWriter;
import stoa.internal.files.Problem;
import stoa.internal.files.ScenarioWriter;
import stoa.internal.market.Belief;
import stoa.internal.market.BrokenInvariant;
import stoa.internal.trading.log.Mode;
import stoa.internal.trading.log.SalesReport;
import stoa.internal.trading.log.ShopCodec;
import stoa.internal.trading.log.ShopReport;
import stoa.internal.trading.log.TermsJson;
import stoa.internal.trading.runtime.Answer;
import stoa.internal.trading.runtime.Refusal;
import stoa.internal.trading.runtime.ScenarioUploads;

/** Answers and refusals as the HTTP routes and the watch socket give them. */
public final class AnswerJson {
  private AnswerJson() {}

  public static String write(Answer answer) {
    return Json.object(out -> write(answer, out));
  }

  private static void write(Answer answer, JsonWriter out) throws IOException {
    if (answer instanceof Answer.Status status) {
      head(status.head(), out)
          .put("step", status.step())
          .put("waiting", status.waiting())
          .put("mechanism", status.mechanism())
          .put("objective", status.objective().label())
          .put("upperBound", status.upperBound())
          .put("revenue", status.revenue())
          .putIfAny("welfare", status.welfare())
          .put("sold", status.sold())
          .put("events", status.events());
      write(status.run(), out);
      if (status.shop() != null) {
        ShopJson.status(status.shop(), out);
      }
      Belief belief = status.belief();
      if (belief != null) {
        out.object(
            "belief",
            fields -> {
              write(belief.demand(), out.name("demand"));
              write(belief.values(), out.name("values"));
            });
      }
      Answer.Detail detail = status.detail();
      if (detail != null) {
        out.put("stock", detail.stock()).put("withdrawn", detail.withdrawn());
        SalesReport.json(out, detail.sales(), List.copyOf(detail.stock().keySet()));
      }
    } else if (answer instanceof Answer.Prices prices) {
      ShopJson.prices(prices, out);
      out.putIfAny("total", prices.total());
    } else if (answer instanceof Answer.OneOrder one) {
      ShopReport.write(one.order(), out);
    } else if (answer instanceof Answer.Orders orders) {
      ShopJson.page("orders", orders.page(), order -> ShopReport.write(order, out), out);
    } else if (answer instanceof Answer.StockChanges changes) {
      ShopJson.page("changes", changes.page(), made -> ShopJson.write(made, out), out);
    } else if (answer instanceof Answer.Overriding set) {
      ShopCodec.write(set.override(), out);
    } else if (answer instanceof Answer.Overrides all) {
      out.put("pinned", all.pinned()).array("closed", all.closed(), out::value);
    } else if (answer instanceof Answer.ShopPace pace) {
      ShopJson.pace(pace, out);
    } else if (answer instanceof Answer.Restocking done) {
      ShopJson.restocking(done, out);
    } else if (answer instanceof Answer.OfGame status) {
      GameJson.write(status.game(), out);
    } else if (answer instanceof Answer.Turns played) {
      out.objects("turns", played.turns(), turn -> GameJson.write(turn, out));
    } else if (answer instanceof Answer.Info info) {
      head(info.head(), out).array("items", info.items(), out::value);
      if (info.bundles() && !info.head().closed()) {
        out.put("bundles", true);
      }
    } else if (answer instanceof Answer.Opening opening) {
      out.put("id", opening.head().id())
          .put("steps", opening.head().steps())
          .put("upperBound", opening.upperBound())
          .put("commitment", opening.head().commitment())
          .put("mechanism", opening.mechanism())
          .put("gap", opening.gap())
          .putIfAny("guarantee", opening.guarantee());
      ShareCertificate certificate = opening.certificate();
      if (certificate != null) {
        out.object("certificate", fields -> CertificateJson.write(certificate, out));
      }
      if (!opening.warnings().isEmpty()) {
        out.array("warnings", opening.warnings(), out::value);
      }
      if (opening.existing()) {
        out.put("existing", true).put("status", status(opening.head()));
      }
      if (opening.head().rules().seats()) {
        out.array("seats", opening.seats(), out::value);
      }
    } else if (answer instanceof Answer.Certified certified) {
      CertificateJson.write(certified.certificate(), out);
    } else if (answer instanceof Answer.Seat seat) {
      if (seat.step() > 0) {
        out.put("step", seat.step());
      }
      out.put("status", seat.obstacle() == null ? "free" : seat.obstacle().code());
    } else if (answer instanceof Answer.Deletion) {
      out.put("deleted", true);
    } else if (answer instanceof Answer.Explanation step) {
      out.put("step", step.step()).put("shadow", step.shadow()).put("stock", step.stock());
      out.put("followsShadow", step.followsShadow());
      out.object(
          "reasons",
          unused -> {
            for (var each : step.reasons().entrySet()) {
              write(each.getValue(), out.name(each.getKey()));
            }
          });
    } else if (answer instanceof Answer.Preview next) {
      out.put("step", next.step()).put("prices", next.prices()).put("standing", next.standing());
    } else {
      throw BrokenInvariant.unhandled(answer);
    }
  }

  private static JsonWriter head(Answer.Head head, JsonWriter out) throws IOException {
    out.put("id", head.id())
        .put("name", head.name())
        .put("status", status(head))
        .put("mode", head.mode().label())
        .put("steps", head.steps())
        .put("commitment", head.commitment());
    TermsJson.writeRules(head.rules(), out);
    return out;
  }

  private static String status(Answer.Head head) {
    return head.closed() ? "closed" : "open";
  }

  private static void write(Answer.Run run, JsonWriter out) throws IOException {
    out.putInstant("openedAt", run.openedAt()).putInstant("closedAt", run.closedAt());
    Answer.Pace pace = run.pace();
    if (pace != null) {
      out.put("started", pace.started())
          .putInstant("clockEndsAt", pace.clockEndsAt())
          .putIfAny("advancingTo", pace.advancingTo());
    }
    out.putIfAny("seed", run.seed());
  }

  /** A status that the first release stored, with the fields that it lacks. */
  public static String withRun(String status, Answer.Run run) {
    return Json.merge(status, Json.object(out -> write(run, out.put("mode", Mode.TURNS.label()))));
  }

  private static void write(PriceReason reason, JsonWriter out) throws IOException {
    out.object(
        fields ->
            out.put("price", reason.price())
                .putIfAny("worth", reason.worth())
                .put("floor", reason.floor())
                .put("rule", reason.rule().name().toLowerCase(Locale.ROOT)));
  }

  private static void write(Belief.Factor factor, JsonWriter out) throws IOException {
    out.object(
        fields ->
            out.put("mean", factor.mean()).put("low", factor.low()).put("high", factor.high()));
  }

  /** The first message to a watcher. */
  public static String snapshot(Answer.Status status) {
    return Json.object(out -> write(status, out.put("type", "snapshot")));
  }

  public static String upload(ScenarioUploads.Upload upload) {
    return Json.object(
        out -> {
          ScenarioWriter.write(upload.scenario(), out.name("scenario"));
          out.array("warnings", upload.warnings(), out::value);
        });
  }

  /** The field {@code error}. A cause with a code of its own lets a page word it. */
  public static void error(Refusal why, @Nullable Throwable cause, JsonWriter out)
      throws IOException {
    out.object(
        "error",
        fields -> {
          out.put("code", why.code());
          if (cause instanceof Problem.Failure coded) {
            out.put("message", coded.problem().in(Problem.Wording.FIELDS))
                .object("problem", coded.problem()::write);
          } else {
            out.put("message", why.getMessage());
          }
        });
  }

  /** Stands in a list for a market that gave no status. */
  public static String unlisted(String market, Refusal why) {
    return Json.object(
        out ->
            out.put("id", market)
                .put("status", why.code().equals("damaged") ? "damaged" : "unavailable")
                .put("message", why.getMessage()));
  }
}
