/** The resource-constrained shortest path problem. */
@NullMarked
package org.cutbook.problems.rcspp;

import org.jspecify.annotations.NullMarked;
