/** The plug-in interfaces: what a problem, a formulation, a cut family and an algorithm provide. */
@NullMarked
package org.cutbook.problem;

import org.jspecify.annotations.NullMarked;
