package stoa.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import stoa.internal.engine.preset.BuiltMechanism;
import stoa.internal.engine.preset.Certifier;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.engine.preset.ShareCertificate;
import stoa.internal.files.CertificateJson;
import stoa.internal.lab.report.Figures;
import stoa.internal.market.BadInput;
import stoa.internal.market.Names;
import stoa.internal.market.Scenario;

@Command(
    name = "certify",
    description = "Show the share of the best that a mechanism is sure to get on this market.",
    footer =
        "%nExamples:%n  stoa certify hotel-week%n  stoa certify taxi-day --mechanism pivotal"
            + " --json")
final class CertifyCommand extends FileCommand {
  @Parameters(paramLabel = "SCENARIO", description = SCENARIO)
  String reference;

  @Option(
      names = "--mechanism",
      paramLabel = "NAME",
      description = "A preset, a preset file, or a preset as JSON (default auto).")
  String mechanism = "auto";

  @Option(
      names = "--runs",
      paramLabel = "N",
      description =
          "More runs certify more (default: an exact sum if that is cheap, else up to 10,000).")
  @Nullable Integer runs;

  @Option(names = "--json", description = "Print one JSON document.")
  boolean json;

  @Mixin PlanOptions planning;

  @Override
  void run() {
    if (runs != null) {
      BadInput.unlessWithin("--runs", runs, 1, Certifier.MOST_RUNS);
    }
    Preset preset = preset(mechanism);
    Scenario scenario = scenario(reference).aimingAt(planning.objective);
    var factory = new MechanismFactory(planning.plan(scenario, this));
    BuiltMechanism built =
        withProgress("pricing", progress -> factory.reporting(progress).build(preset));
    ShareCertificate certificate =
        withProgress(
            "certifying",
            progress -> {
              var certifier = new Certifier(factory.reporting(progress), built);
              return runs == null ? certifier.certify() : certifier.certify(runs);
            });
    if (json) {
      printJson(out -> CertificateJson.write(certificate, out));
      return;
    }
    say("%s: %s", Names.plain(scenario.name()), Figures.size(scenario));
    if (!built.preset().equals(preset)) {
      say("%s chose %s", Names.plain(preset.name()), Names.plain(built.preset().name()));
    }
    say("%n%s", Names.plain(certificate.words()).replace(". ", "." + System.lineSeparator()));
    if (certificate.guarantee() != null) {
      say(
          "It keeps the paper's guarantee: %s of the LP bound on welfare.",
          Figures.guarantee(certificate.guarantee()));
    }
    say("Real buyers differ from any odds; stoa simulate --stress shows what that costs.");
  }
}
