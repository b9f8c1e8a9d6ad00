/** The magics, behind a small host interface. Internal: its classes may change in any release. */
@NullMarked
package org.cutbook.kernel.magic;

import org.jspecify.annotations.NullMarked;
