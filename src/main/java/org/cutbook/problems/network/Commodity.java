package org.cutbook.problems.network;

/** So many units must travel from one node to another. Nodes are numbered from 0. */
public record Commodity(int from, int to, double demand) {}
