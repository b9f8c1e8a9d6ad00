/** Runs cells of Java and magics on JShell. Internal: its classes may change in any release. */
@NullMarked
package org.cutbook.kernel.shell;

import org.jspecify.annotations.NullMarked;
