/**
 * Multicommodity network design with revenues: set functions, matroids, and the greedy algorithm
 * with its claimed and its valid bounds.
 */
@NullMarked
package org.cutbook.problems.mund;

import org.jspecify.annotations.NullMarked;
