/**
 * Sort point problems: which sort points let every parcel follow its path (Van Dyk, chapters 6 and
 * 7).
 */
@NullMarked
package org.cutbook.problems.sortation;

import org.jspecify.annotations.NullMarked;
