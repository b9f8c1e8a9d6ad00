/**
 * Fixed-charge network design: formulations, cuts, dual ascent, heuristics and problem reduction.
 */
@NullMarked
package org.cutbook.problems.undp;

import org.jspecify.annotations.NullMarked;
