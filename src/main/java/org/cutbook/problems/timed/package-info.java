/**
 * What the problems on time-expanded networks share. Only {@code Leg} is public API; the rest is
 * internal.
 */
@NullMarked
package org.cutbook.problems.timed;

import org.jspecify.annotations.NullMarked;
