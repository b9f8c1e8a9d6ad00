/** Sparse linear models whose variables have typed keys and print as mathematics. */
@NullMarked
package org.cutbook.model;

import org.jspecify.annotations.NullMarked;
