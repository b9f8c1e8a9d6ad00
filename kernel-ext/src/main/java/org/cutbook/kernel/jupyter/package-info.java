/**
 * The bundled kernel's side of the Jupyter protocol. Internal: its classes may change in any
 * release.
 */
@NullMarked
package org.cutbook.kernel.jupyter;

import org.jspecify.annotations.NullMarked;
