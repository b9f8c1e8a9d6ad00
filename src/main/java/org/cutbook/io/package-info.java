/** Reads text, scalars and tables from files as people have them, with errors that say where. */
@NullMarked
package org.cutbook.io;

import org.jspecify.annotations.NullMarked;
