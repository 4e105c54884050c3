package stoa.internal.engine.simulation;

/**
 * The mean welfare in hindsight.
 *
 * @param runs those that it was worked out for; 0 if it was left out
 * @param exact whether whole sales reach it in every run; if not, it is only a bound
 */
public record ProphetFigure(Estimate welfare, long runs, boolean exact) {}
