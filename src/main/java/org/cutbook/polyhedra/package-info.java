/** Exact dimensions, facet tests, hulls and projections, and the cuts that apply to every model. */
@NullMarked
package org.cutbook.polyhedra;

import org.jspecify.annotations.NullMarked;
