/**
 * The graph vocabulary that the network problems share: nodes, arcs, commodities, paths and their
 * drawing.
 */
@NullMarked
package org.cutbook.problems.network;

import org.jspecify.annotations.NullMarked;
