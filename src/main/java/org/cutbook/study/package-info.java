/** A study and its steps: the cut loop, the exact methods, and their tables and plots. */
@NullMarked
package org.cutbook.study;

import org.jspecify.annotations.NullMarked;
