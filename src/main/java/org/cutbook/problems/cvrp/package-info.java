/** The capacitated vehicle routing problem. The depot is node 0, and the customers are 1 to n. */
@NullMarked
package org.cutbook.problems.cvrp;

import org.jspecify.annotations.NullMarked;
