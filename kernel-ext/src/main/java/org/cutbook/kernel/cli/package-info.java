/** The command line. Internal: its classes may change in any release. */
@NullMarked
package org.cutbook.kernel.cli;

import org.jspecify.annotations.NullMarked;
