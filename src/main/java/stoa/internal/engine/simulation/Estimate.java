package stoa.internal.engine.simulation;

/** A mean, and half of its 95% interval. */
public record Estimate(double mean, double error) {}
