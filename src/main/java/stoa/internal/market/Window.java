package stoa.internal.market;

/** The part of an episode's time that a buyer entry's steps share. It may count down. */
public record Window(double from, double to) {}
