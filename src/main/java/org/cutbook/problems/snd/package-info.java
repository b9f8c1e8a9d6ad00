/** Service network design over time: consolidate shipments on trucks, and meet every deadline. */
@NullMarked
package org.cutbook.problems.snd;

import org.jspecify.annotations.NullMarked;
