package org.cutbook.problems.timed;

/** Internal: a time point that a round adds to a clock, and why. */
public record Addition(int clock, int time, String cause) {}
