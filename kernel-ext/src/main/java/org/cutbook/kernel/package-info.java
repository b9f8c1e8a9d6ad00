/**
 * What notebooks call: {@link org.cutbook.kernel.Notebook}. The packages below this one are
 * internal.
 */
@NullMarked
package org.cutbook.kernel;

import org.jspecify.annotations.NullMarked;
