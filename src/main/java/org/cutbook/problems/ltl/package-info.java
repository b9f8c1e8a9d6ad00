/** Less-than-truckload consolidation: multicommodity flow with concave, piecewise linear costs. */
@NullMarked
package org.cutbook.problems.ltl;

import org.jspecify.annotations.NullMarked;
