/**
 * The single path multicommodity trading problem. Nodes are numbered 1 to n, as in Yim's thesis.
 */
@NullMarked
package org.cutbook.problems.smtp;

import org.jspecify.annotations.NullMarked;
