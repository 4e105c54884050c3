package stoa.internal.trading.log;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stoa.internal.engine.preset.MechanismFactory;
import stoa.internal.engine.preset.Preset;
import stoa.internal.files.Presets;
import stoa.internal.market.Inapplicable;
import stoa.internal.market.Mechanism;
import stoa.internal.trading.turns.Terms;

/** The mechanisms that a log's page sets beside its own: those asked for, or the usual ones. */
final class Rivals {
  private static final List<String> USUAL = List.of("forecast", "pivotal", "bid-price", "fixed");

  private final List<Preset> presets;
  private final Set<String> notes = new LinkedHashSet<>();

  Rivals(List<Preset> asked, Preset own) {
    presets =
        asked.isEmpty()
            ? USUAL.stream().filter(name -> !name.equals(own.name())).map(Presets::named).toList()
            : asked;
  }

  /** By name, those that suit a plan. */
  Map<String, Mechanism> build(Terms terms) {
    var factory = new MechanismFactory(terms.plan());
    var built = new LinkedHashMap<String, Mechanism>();
    for (Preset preset : presets) {
      try {
        built.put(preset.name(), WhatIf.build(factory, preset, terms));
      } catch (Inapplicable unsuited) {
        notes.add("Left out: " + unsuited.getMessage() + ".");
      }
    }
    return built;
  }

  List<String> notes() {
    return List.copyOf(notes);
  }
}
