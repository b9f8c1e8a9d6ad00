/** The traveling repairman problem with profits. */
@NullMarked
package org.cutbook.problems.trpp;

import org.jspecify.annotations.NullMarked;
