/** LP and MIP engines behind one interface, with safe bounds, limits, cancellation and progress. */
@NullMarked
package org.cutbook.engine;

import org.jspecify.annotations.NullMarked;
