/** The adapters for IJava and JJava. Internal: its classes may change in any release. */
@NullMarked
package org.cutbook.kernel.host;

import org.jspecify.annotations.NullMarked;
