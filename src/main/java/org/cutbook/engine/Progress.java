package org.cutbook.engine;

/**
 * How far a run has come.
 *
 * @param unit what is counted: "round", "node"
 * @param bound the bound so far, or NaN
 * @param best the best solution's value so far, or NaN
 */
public record Progress(String unit, long count, double bound, double best) {}
