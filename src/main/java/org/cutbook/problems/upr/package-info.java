/**
 * Universal packet routing: deliver all packets soonest, through arcs and storage of limited size.
 */
@NullMarked
package org.cutbook.problems.upr;

import org.jspecify.annotations.NullMarked;
